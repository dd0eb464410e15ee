import type { Activation, PyException } from "../runtime/values/exception.ts";
import type { Value } from "../runtime/values/object.ts";
import type { Spot } from "./environment/env.ts";
import type { PyFunction } from "./functions/function.ts";

/** An exception on its way into a paused generator. */
export class Thrown {
  constructor(
    readonly exception: PyException,
    /** What `throw` was called with, which `yield from` passes on as it is. */
    readonly args: readonly Value[] = [exception],
    /** What the caller of `throw` was handling, which does not become the exception's context. */
    readonly handledOutside?: PyException,
  ) {}
}

/** One running function, module or generator. Class bodies and comprehensions share the frame round them. */
export class Frame implements Activation {
  at: Spot | undefined = undefined;
  /** True while a generator finds its way back to the `yield` at which it paused. */
  resuming = false;
  /** What a generator yields, and then what it is resumed with. */
  transfer: Value | Thrown = null;

  constructor(
    readonly fn: PyFunction,
    /** Variables, cells and temporaries, at indexes fixed when the code was built. */
    readonly slots: unknown[],
    public caller: Activation,
    public depth: number,
  ) {}
}

export class Signal {
  constructor(readonly name: string) {}
}

export const BREAK = new Signal("break");
export const CONTINUE = new Signal("continue");
export const YIELD = new Signal("yield");

/** How a statement ended: normally (undefined), by a signal, or by returning a value. */
export type Completion = Value | Signal | undefined | void;

/** The executable nodes. Each is built once from a syntax node, and closes over its children. */
export type Eval = (f: Frame) => Value;
export type Store = (f: Frame, value: Value) => void;
export type Exec = (f: Frame) => Completion;
