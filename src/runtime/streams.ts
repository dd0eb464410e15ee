import type { OutputStream } from "./host.ts";
import { defineMethods, defineProperties } from "./native.ts";
import { callMethod, getAttribute } from "./protocols/attributes.ts";
import { toText } from "./protocols/convert.ts";
import type { Runtime } from "./runtime.ts";
import { codePointLength } from "./text/code-points.ts";
import { OSError, pyError } from "./values/exception.ts";
import { builtinType, PyObject, type Value } from "./values/object.ts";

export const streamType = builtinType("_io.TextIOWrapper");

/** `sys.stdin`, `sys.stdout` or `sys.stderr`, as the run starts with them. */
export class StandardStream extends PyObject {
  type = streamType;

  constructor(readonly name: OutputStream | "stdin") {
    super();
  }

  write(rt: Runtime, text: string): void {
    if (this.name === "stdin") throw pyError(OSError, "not writable");
    rt.host.write(this.name, text);
  }

  readLine(rt: Runtime): string {
    if (this.name !== "stdin") throw pyError(OSError, "not readable");
    const line = rt.host.readLine();
    rt.poll();
    return line ?? "";
  }
}

defineMethods<StandardStream>(streamType, {
  "write(text)": (rt, self, value) => {
    const text = toText(value, "write() argument");
    self.write(rt, text);
    return codePointLength(text);
  },
  "flush()": (rt) => rt.host.flush(),
  "readline()": (rt, self) => self.readLine(rt),
});

defineProperties<StandardStream>(streamType, { name: (_rt, self) => `<${self.name}>` });

export function installStreams(rt: Runtime): void {
  for (const name of ["stdin", "stdout", "stderr"] as const) {
    const stream = new StandardStream(name);
    rt.sys.dict.setName(name, stream);
    rt.sys.dict.setName(`__${name}__`, stream);
  }
}

/** What `sys.stdout` and its kin are now. */
export function currentStream(rt: Runtime, name: StandardStream["name"]): Value {
  return rt.sys.dict.getName(name) ?? getAttribute(rt, rt.sys, name);
}

export function writeTo(rt: Runtime, file: Value, text: string): void {
  if (file instanceof StandardStream) file.write(rt, text);
  else callMethod(rt, file, "write", text);
}
