import type { LibraryModule } from "../interp/importer.ts";
import type { Interpreter } from "../interp/interpreter.ts";
import { Unsupported } from "../runtime/halt.ts";
import { NativeFunction } from "../runtime/native.ts";
import { getAttribute, missingAttribute } from "../runtime/protocols/attributes.ts";
import { toAttributeName } from "../runtime/protocols/convert.ts";
import type { PyModule } from "../runtime/values/module.ts";
import type { Value } from "../runtime/values/object.ts";
import { PyList } from "../runtime/values/sequences.ts";
import { PUBLIC_NAMES } from "./standard-names.ts";

export interface StandardModule extends LibraryModule {
  /**
   * Pieces that load when one of their names is first read, so that a program pays to parse only what it
   * uses. A key lists the names that its piece gives. Each piece has a namespace of its own.
   */
  readonly parts?: Readonly<Record<string, LibraryModule>>;
  /** Those that are attributes without being imported. */
  readonly submodules?: readonly string[];
}

export const words = (text: string): string[] => text.split(/\s+/);

/** No import statement can spell this name. */
const partName = (module: string, key: string): string => `${module}:${words(key)[0]}`;

/** What the importer needs for a module and for each of its parts, by name. */
export function libraryEntries(name: string, module: StandardModule): [string, LibraryModule][] {
  const extended = (base: LibraryModule, key: string, make: (rt: Interpreter) => Value): LibraryModule => ({
    python: base.python,
    native: (rt) => [[key, make(rt)], ...(base.native?.(rt) ?? [])],
  });
  return [
    [name, extended(module, "__getattr__", (rt) => fallback(rt, name, module))],
    ...Object.entries(module.parts ?? {}).map(([key, part]): [string, LibraryModule] => [
      partName(name, key),
      extended(part, "__name__", () => name),
    ]),
  ];
}

/** A module's `__getattr__`. It loads parts, and refuses the names that only CPython's module has. */
function fallback(rt: Interpreter, name: string, { parts = {}, submodules = [] }: StandardModule): Value {
  const module = rt.importer.modules.getName(name) as PyModule;
  const partWith = (member: string) => Object.keys(parts).find((key) => words(key).includes(member));
  const isPresent = (member: string) => module.dict.getName(member) !== undefined || partWith(member);

  const find = (member: string): Value => {
    const part = partWith(member);
    if (part) return getAttribute(rt, rt.importModule(partName(name, part)), member);
    if (submodules.includes(member)) return rt.importModule(`${name}.${member}`);
    const publicNames = words(PUBLIC_NAMES[name]);
    if (member === "__all__") return new PyList(publicNames.filter(isPresent));
    if (publicNames.includes(member)) throw new Unsupported(`${name}.${member}`);
    throw missingAttribute(module, member);
  };
  return new NativeFunction("__getattr__(name)", (_rt, key) => {
    const member = toAttributeName(key);
    const value = find(member);
    module.dict.setName(member, value);
    return value;
  });
}
