import { defineConstructor, defineMethods, defineProperties } from "../native.ts";
import { callMethod, dictOf, findAttribute } from "../protocols/attributes.ts";
import { dictProperty } from "../protocols/classes.ts";
import { toText } from "../protocols/convert.ts";
import { repr, reprItems, str } from "../protocols/display.ts";
import { toArray } from "../protocols/iteration.ts";
import { isTrue } from "../protocols/truth.ts";
import type { PyDict } from "../values/dict.ts";
import {
  BaseException,
  KeyError,
  PyException,
  PyTraceback,
  StopIteration,
  SystemExit,
  tracebackType,
  typeError,
} from "../values/exception.ts";
import type { PyType, Value } from "../values/object.ts";
import { PyList, PyTuple } from "../values/sequences.ts";

BaseException.define("__dict__", dictProperty(BaseException));
defineConstructor(
  BaseException,
  "(*args, **keywords)",
  (_rt, cls, args: PyTuple) => new PyException(cls, args),
);

function asLink(value: Value | undefined, role: string): PyException | undefined {
  if (value === null || value instanceof PyException) return value ?? undefined;
  throw typeError(`exception ${role} must be None or derive from BaseException`);
}

function asTraceback(value: Value | undefined): PyTraceback | undefined {
  if (value === null || value instanceof PyTraceback) return value ?? undefined;
  throw typeError("__traceback__ must be a traceback or None");
}

defineMethods<PyException>(BaseException, {
  "__init__(*args, **keywords)": (_rt, self, args: PyTuple, keywords: PyDict) => {
    if (keywords.size > 0) throw typeError(`${self.type.name}() takes no keyword arguments`);
    self.args = args;
  },
  "__str__()": (rt, { args }) =>
    args.items.length > 1 ? repr(rt, args) : args.items.map((arg) => str(rt, arg)).join(),
  "__repr__()": (rt, { type, args }) => `${type.name}(${reprItems(rt, args.items)})`,
  "__reduce__()": (_rt, self) => new PyTuple([self.type, self.args, self.dict ?? null]),
  "with_traceback(traceback)": (_rt, self, traceback) =>
    Object.assign(self, { traceback: asTraceback(traceback) }),
  "add_note(note)": (rt, self, note) => {
    const notes = findAttribute(rt, self, "__notes__") ?? new PyList([]);
    callMethod(rt, notes, "append", toText(note, "note"));
    dictOf(self).setName("__notes__", notes);
  },
});

defineProperties<PyException>(BaseException, {
  args: {
    get: (_rt, self) => self.args,
    set: (rt, self, args = null) => void (self.args = new PyTuple(toArray(rt, args))),
  },
  __cause__: {
    get: (_rt, self) => self.cause ?? null,
    set: (_rt, self, cause) =>
      void Object.assign(self, { cause: asLink(cause, "cause"), suppressContext: true }),
  },
  __context__: {
    get: (_rt, self) => self.context ?? null,
    set: (_rt, self, context) => void (self.context = asLink(context, "context")),
  },
  __suppress_context__: {
    get: (_rt, self) => self.suppressContext,
    set: (rt, self, flag = false) => void (self.suppressContext = isTrue(rt, flag)),
  },
  __traceback__: {
    get: (_rt, self) => self.traceback ?? null,
    set: (_rt, self, traceback) => void (self.traceback = asTraceback(traceback)),
  },
});

/** An attribute that comes from the arguments until the program assigns it. */
function defineField(type: PyType, name: string, fromArguments: (args: PyTuple) => Value): void {
  defineProperties<PyException>(type, {
    [name]: {
      get: (_rt, self) => {
        const assigned = self.dict?.getName(name);
        return assigned === undefined ? fromArguments(self.args) : assigned;
      },
      set: (_rt, self, value = null) => dictOf(self).setName(name, value),
    },
  });
}

defineField(StopIteration, "value", ({ items }) => items.at(0) ?? null);
defineField(SystemExit, "code", (args) => (args.items.length > 1 ? args : (args.items.at(0) ?? null)));

defineMethods<PyException>(KeyError, {
  "__str__()": (rt, { args }) => (args.items.length > 1 ? repr(rt, args) : reprItems(rt, args.items)),
});

defineProperties<PyTraceback>(tracebackType, {
  tb_lineno: (_rt, { place }) => place.source.line(place.span.start),
  tb_next: (_rt, { next }) => next ?? null,
});
