import type { Site } from "../binding/sites.ts";
import { PyException, type Place } from "../runtime/values/exception.ts";
import type { Value } from "../runtime/values/object.ts";
import type { Spot } from "./environment/env.ts";
import type { Frame } from "./frame.ts";
import type { PyFunction } from "./functions/function.ts";
import type { Unit } from "./unit.ts";

export type BindingAction =
  /** A default was evaluated by the definition, and kept or discarded. */
  | "kept"
  | "discarded"
  /** A default was left for calls to evaluate. */
  | "deferred"
  /** A call got a default's kept object, a copy of it, or a new evaluation. An instance's attribute is "evaluated" too. */
  | "reused"
  | "copied"
  | "evaluated"
  /** Evaluating or copying a default or an attribute raised the exception that is the event's value. */
  | "failed"
  /** A definition captured a free name, or left it to be looked up later. */
  | "captured"
  | "left-late"
  | "read"
  /** An iteration ended, and its closures kept the variable. */
  | "closed";

export interface BindingEvent {
  readonly action: BindingAction;
  readonly site: Site;
  /** Undefined if the name has no value, or nothing was evaluated. */
  readonly value: Value | undefined;
  /** For a name: the closure whose free name it is. */
  readonly fn?: PyFunction;
  /** Where the program was: at the definition, the call or the read. */
  readonly at: Spot | undefined;
}

/**
 * Watches the user's code, and must not run any of it. The calls are built into the nodes only when
 * there is an observer, so an unobserved run pays nothing.
 */
export interface Observer {
  event(event: BindingEvent): void;
  /** Called before each statement, with `frame.at` on it. */
  statement?(frame: Frame): void;
  /** Called when the body of a function that is no generator completes, while its frame is still current. */
  returned?(frame: Frame, value: Value): void;
}

/** Wraps the work of a site, so that an observer hears of its failure. It is placed where the work began. */
export function reportingFailure<Input>(
  { rt, observer }: Unit,
  site: Site,
  work: (input: Input) => Value,
  placeOf: (input: Input) => Place | undefined = () => rt.frame.at,
): (input: Input) => Value {
  if (!observer) return work;
  return (input) => {
    const at = placeOf(input) as Spot | undefined;
    try {
      return work(input);
    } catch (thrown) {
      if (thrown instanceof PyException) observer.event({ action: "failed", site, value: thrown, at });
      throw thrown;
    }
  };
}
