/**
 * A generator pauses by returning YIELD out through its statements, each of which notes in a slot where it
 * stood. To resume, the same nodes run again with `frame.resuming` set, and each goes straight back there.
 */
import type { Span } from "../../lexer/source.ts";
import { type Accessor, defineMethods, defineProperties } from "../../runtime/native.ts";
import { findAttribute, getAttribute } from "../../runtime/protocols/attributes.ts";
import { call } from "../../runtime/protocols/call.ts";
import { address, str } from "../../runtime/protocols/display.ts";
import { caughtStop, stepperOf } from "../../runtime/protocols/iteration.ts";
import { recursionError, type Runtime } from "../../runtime/runtime.ts";
import { iteratorType } from "../../runtime/types/shared.ts";
import {
  GeneratorExit,
  pyError,
  PyException,
  PyTraceback,
  PyTypeError,
  RuntimeError,
  StopIteration,
  typeError,
  valueError,
} from "../../runtime/values/exception.ts";
import { PyIterator } from "../../runtime/values/iterator.ts";
import type { Value } from "../../runtime/values/object.ts";
import { asStr, typeName } from "../../runtime/values/scalars.ts";
import { PyTuple } from "../../runtime/values/sequences.ts";
import type { Spot } from "../environment/env.ts";
import { Signal, Thrown, YIELD, type Completion, type Exec, type Frame } from "../frame.ts";
import type { Interpreter } from "../interpreter.ts";
import { isExceptionClass, toException } from "../statements/raise.ts";

export const generatorType = iteratorType("generator");

export class PyGenerator extends PyIterator {
  type = generatorType;
  state: "new" | "paused" | "running" | "done" = "new";
  /** What the body returned, until someone has been told. */
  private returned: Value = null;

  constructor(
    readonly frame: Frame,
    private readonly body: Exec,
    /** The call that made it, if closing it can run code. */
    readonly madeAt: Span | undefined = undefined,
  ) {
    super();
  }

  next(rt: Runtime): Value | undefined {
    return this.resume(rt, null);
  }

  /** Gives the next yielded value, or undefined if the body ends. */
  resume(rt: Runtime, input: Value | Thrown): Value | undefined {
    const { frame, state } = this;
    if (state !== "paused" && !this.mayStart(input)) return undefined;
    const caller = rt.frame;
    if (caller.depth >= rt.depthLimit) throw recursionError();
    frame.caller = caller;
    frame.depth = caller.depth + 1;
    frame.resuming = state === "paused";
    frame.transfer = input;
    rt.frame = frame;
    this.state = "running";
    let completion: Completion;
    try {
      completion = this.body(frame);
    } catch (thrown) {
      this.state = "done";
      throw escaping(rt, thrown, frame);
    }
    rt.frame = caller;
    if (completion instanceof Signal) {
      this.state = "paused";
      return frame.transfer as Value;
    }
    this.state = "done";
    this.returned = (completion as Value | undefined) ?? null;
    return undefined;
  }

  takeReturned(): Value {
    const { returned } = this;
    this.returned = null;
    return returned;
  }

  override takeStop(): PyException | undefined {
    const returned = this.takeReturned();
    return returned === null ? undefined : pyError(StopIteration, returned);
  }

  close(rt: Runtime): Value {
    const yielded = rt.suppressing(GeneratorExit, () => this.resume(rt, new Thrown(pyError(GeneratorExit))));
    if (yielded !== undefined) throw pyError(RuntimeError, "generator ignored GeneratorExit");
    return this.takeReturned();
  }

  private mayStart(input: Value | Thrown): boolean {
    if (this.state === "running") throw valueError("generator already executing");
    this.returned = null;
    if (input instanceof Thrown) {
      this.state = "done";
      throw input.exception;
    }
    if (this.state === "new" && input !== null)
      throw typeError("can't send non-None value to a just-started generator");
    return this.state === "new";
  }
}

function escaping(rt: Runtime, thrown: unknown, frame: Frame): PyException {
  const error = rt.caught(thrown, frame);
  if (!error.type.isSubtype(StopIteration)) return error;
  rt.frame = frame.caller;
  const replacement = pyError(RuntimeError, "generator raised StopIteration");
  return Object.assign(replacement, { cause: error, context: error, suppressContext: true });
}

/** Turns a body into the node that a call runs: it only wraps the new frame. */
export function generatorBody(body: Exec): Exec {
  return (f) => new PyGenerator(f, body);
}

/** The same for a body that may have cleaning up to do. The run knows of its generators while they are paused. */
export function trackedGeneratorBody({ pausedGenerators }: Interpreter, body: Exec): Exec {
  return (f) => {
    const tracked: Exec = () => {
      pausedGenerators.delete(generator);
      const completion = body(f);
      if (completion === YIELD) pausedGenerators.add(generator);
      return completion;
    };
    const generator: PyGenerator = new PyGenerator(f, tracked, f.caller.at?.span);
    return generator;
  };
}

function resumeOrStop(rt: Runtime, generator: PyGenerator, input: Value | Thrown): Value {
  const yielded = generator.resume(rt, input);
  if (yielded !== undefined) return yielded;
  throw generator.takeStop() ?? pyError(StopIteration);
}

/** For each `yield from`, the slot that holds its iterator while the generator is paused there. */
export const delegateSlots = new WeakMap<Spot, number>();

function delegateOf({ state, frame }: PyGenerator): Value {
  const slot = state === "paused" && frame.at ? delegateSlots.get(frame.at) : undefined;
  return slot === undefined ? null : ((frame.slots[slot] as Value | undefined) ?? null);
}

/** Whether a chain of `yield from` leads to an object with a `throw` of its own. */
function passesThrowOn(rt: Runtime, generator: PyGenerator): boolean {
  const inner = delegateOf(generator);
  return inner instanceof PyGenerator
    ? passesThrowOn(rt, inner)
    : findAttribute(rt, inner, "throw") !== undefined;
}

/** One step of `yield from`. Gives YIELD with the value in `f.transfer`, or else the expression's result. */
export function delegate(
  rt: Runtime,
  f: Frame,
  iterator: Value,
  input: Value | Thrown,
): Value | typeof YIELD {
  if (input instanceof Thrown && input.exception.type.isSubtype(GeneratorExit)) {
    const close = findAttribute(rt, iterator, "close");
    if (close !== undefined) call(rt, close, []);
    throw input.exception;
  }
  let yielded: Value | undefined;
  if (iterator instanceof PyGenerator) {
    yielded = iterator.resume(rt, input);
    if (yielded === undefined) return iterator.takeReturned();
  } else if (input === null) {
    const stepper = stepperOf(iterator);
    yielded = stepper.next(rt);
    if (yielded === undefined) {
      const stop = stepper.takeStop();
      return stop ? getAttribute(rt, stop, "value") : null;
    }
  } else {
    const [name, args] = input instanceof Thrown ? ["throw", input.args] : ["send", [input]];
    if (input instanceof Thrown && findAttribute(rt, iterator, name) === undefined) throw input.exception;
    try {
      yielded = call(rt, getAttribute(rt, iterator, name), args);
    } catch (thrown) {
      return getAttribute(rt, caughtStop(rt, thrown, f), "value");
    }
  }
  f.transfer = yielded;
  return YIELD;
}

/** The exception that `throw(type, value)` means. */
function thrownException(rt: Runtime, type: Value, value: Value): PyException {
  if (type instanceof PyException) {
    if (value !== null) throw typeError("instance exception may not have a separate value");
    return type;
  }
  if (!isExceptionClass(type)) {
    throw typeError(
      `exceptions must be classes or instances deriving from BaseException, not ${typeName(type)}`,
    );
  }
  if (value instanceof PyException && value.type.isSubtype(type)) return value;
  return toException(
    rt,
    call(rt, type, value instanceof PyTuple ? value.items : value === null ? [] : [value]),
  );
}

const assignedNames = new WeakMap<PyGenerator, Record<string, Value>>();

function nameOf(rt: Runtime, generator: PyGenerator, attribute: string): Value {
  return assignedNames.get(generator)?.[attribute] ?? getAttribute(rt, generator.frame.fn, attribute);
}

function nameAccessor(attribute: string): Accessor<PyGenerator> {
  return {
    get: (rt, self) => nameOf(rt, self, attribute),
    set: (_rt, self, name = null) => {
      if (asStr(name) === undefined) throw typeError(`${attribute} must be set to a string object`);
      assignedNames.set(self, { ...assignedNames.get(self), [attribute]: name });
    },
  };
}

defineMethods<PyGenerator>(generatorType, {
  "__next__()": (rt, self) => resumeOrStop(rt, self, null),
  "send(value)": resumeOrStop,
  "throw(type, value?, traceback?)": (rt, self, ...args) => {
    const traceback = args.at(2) ?? null;
    if (traceback !== null && !(traceback instanceof PyTraceback))
      throw typeError("throw() third argument must be a traceback object");
    // Another object's `throw` gets the arguments unchecked, and then the exception here is never raised.
    const isUnchecked =
      !(args[0] instanceof PyException || isExceptionClass(args[0])) && passesThrowOn(rt, self);
    const exception = isUnchecked ? pyError(PyTypeError) : thrownException(rt, args[0], args.at(1) ?? null);
    exception.traceback = traceback ?? exception.traceback;
    exception.lastFrame = undefined;
    return resumeOrStop(
      rt,
      self,
      new Thrown(
        exception,
        args.filter((arg) => arg !== undefined),
        rt.handling,
      ),
    );
  },
  "close()": (rt, self) => self.close(rt),
  "__repr__()": (rt, self) =>
    `<generator object ${str(rt, nameOf(rt, self, "__qualname__"))} at ${address(rt, self)}>`,
});

defineProperties<PyGenerator>(generatorType, {
  __name__: nameAccessor("__name__"),
  __qualname__: nameAccessor("__qualname__"),
  gi_code: (_rt, self) => self.frame.fn.code,
  gi_yieldfrom: (_rt, self) => delegateOf(self),
  gi_running: (_rt, self) => self.state === "running",
  gi_suspended: (_rt, self) => self.state === "paused",
});
