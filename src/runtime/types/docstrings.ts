import { Unsupported } from "../halt.ts";
import { defineMethods } from "../native.ts";
import { builtinType, PyInstance } from "../values/object.ts";

/** The `__doc__` of every built-in. It can be passed on, as `functools.wraps` does, but using it stops the run. */
export const BUILTIN_DOCSTRING = new PyInstance(builtinType("docstring"));

for (const name of "repr format getattr len iter getitem contains add radd".split(" ")) {
  defineMethods(BUILTIN_DOCSTRING.type, {
    [`__${name}__(...)`]: () => {
      throw new Unsupported("the docstrings of built-ins");
    },
  });
}
