/** The fields and messages of UnicodeEncodeError, UnicodeDecodeError and UnicodeTranslateError. */
import { defineMethods, defineProperties } from "../native.ts";
import { dictOf, getAttribute } from "../protocols/attributes.ts";
import { toSize, toText } from "../protocols/convert.ts";
import { str } from "../protocols/display.ts";
import type { Runtime } from "../runtime.ts";
import { characterAt } from "../text/code-points.ts";
import { escapeCodePoint } from "../text/quote.ts";
import { exceptionTypes, pyError, typeError, type PyException } from "../values/exception.ts";
import type { PyType, Value } from "../values/object.ts";
import { PyBytes, typeName } from "../values/scalars.ts";
import type { PyTuple } from "../values/sequences.ts";

type Action = "Encode" | "Decode" | "Translate";

const FIELDS = ["encoding", "object", "start", "end", "reason"];

const errorType = (action: Action): PyType => exceptionTypes.get(`Unicode${action}Error`) as PyType;

export function unicodeError(
  action: Action,
  ...fields: [encoding: string, object: Value, start: number, end: number, reason: string]
): PyException {
  return pyError(errorType(action), ...fields);
}

function culprit(object: Value, start: number, end: number): string {
  const isBytes = object instanceof PyBytes;
  const char = end === start + 1 ? characterAt(isBytes ? object.value : toText(object), start) : undefined;
  if (char === undefined) return `${isBytes ? "bytes" : "characters"} in position ${start}-${end - 1}`;
  const escaped = escapeCodePoint(char);
  return `${isBytes ? `byte 0${escaped.slice(1)}` : `character '${escaped}'`} in position ${start}`;
}

function checkField(rt: Runtime, action: Action, name: string, value: Value, position: number): void {
  if (name === "start" || name === "end") toSize(rt, value);
  else if (name !== "object" || action !== "Decode") toText(value, `argument ${position}`);
  else if (!(value instanceof PyBytes))
    throw typeError(`a bytes-like object is required, not '${typeName(value)}'`);
}

for (const action of ["Encode", "Decode", "Translate"] as const) {
  const given = action === "Translate" ? FIELDS.slice(1) : FIELDS;
  for (const name of FIELDS) {
    defineProperties<PyException>(errorType(action), {
      [name]: {
        get: (_rt, self) => self.dict?.getName(name) ?? self.args.items[given.indexOf(name)] ?? null,
        set: (_rt, self, value = null) => dictOf(self).setName(name, value),
      },
    });
  }
  defineMethods<PyException>(errorType(action), {
    "__init__(*args)": (rt, self, args: PyTuple) => {
      const { items } = args;
      if (items.length !== given.length) {
        throw typeError(`function takes exactly ${given.length} arguments (${items.length} given)`);
      }
      given.forEach((name, index) => checkField(rt, action, name, items[index], index + 1));
      self.args = args;
    },
    "__str__()": (rt, self) => {
      const [encoding, object, start, end, reason] = FIELDS.map((name) => getAttribute(rt, self, name));
      if (object === null) return "";
      const codec = action === "Translate" ? "" : `'${str(rt, encoding)}' codec `;
      const what = culprit(object, toSize(rt, start), toSize(rt, end));
      return `${codec}can't ${action.toLowerCase()} ${what}: ${str(rt, reason)}`;
    },
  });
}
