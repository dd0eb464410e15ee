import type * as ast from "../../parser/ast.ts";
import { dictOf, findAttribute, getAttribute } from "../../runtime/protocols/attributes.ts";
import { toAttributeName } from "../../runtime/protocols/convert.ts";
import { getItem } from "../../runtime/protocols/items.ts";
import { toArray } from "../../runtime/protocols/iteration.ts";
import { ImportError, KeyError, pyError } from "../../runtime/values/exception.ts";
import { PyObject, type Value } from "../../runtime/values/object.ts";
import type { Env } from "../environment/env.ts";
import type { Exec } from "../frame.ts";
import { builtinsOf } from "../unit.ts";
import { sequence } from "./statement.ts";

/** Code that was given built-ins without `__import__` cannot import. */
function checkMayImport({ rt, unit }: Env): void {
  if (rt.suppressing(KeyError, () => getItem(rt, builtinsOf(unit), "__import__")) === undefined)
    throw pyError(ImportError, "__import__ not found");
}

export function importStatement(env: Env, node: ast.Import): Exec {
  const { importer } = env.rt;
  const spot = env.spot(node);
  const steps = node.names.map(({ name, asname }): Exec => {
    const [top] = name.split(".");
    const store = env.variable(asname ?? top).store(spot);
    return (f) => {
      f.at = spot;
      checkMayImport(env);
      const module = importer.load(name, env.unit);
      store(f, asname ? module : importer.load(top, env.unit));
    };
  });
  return sequence(env, steps);
}

export function importFrom(env: Env, node: ast.ImportFrom): Exec {
  const { rt } = env;
  const spot = env.spot(node);
  const wanted = node.names.map(({ name }) => name);
  const stores = node.names.map(({ name, asname }) => env.variable(asname ?? name).store(spot));
  return (f) => {
    f.at = spot;
    checkMayImport(env);
    const path = absoluteName(env, node);
    const module = rt.importer.load(path, env.unit, wanted);
    if (wanted[0] === "*") {
      for (const name of publicNames(env, module))
        env.variable(name).store(spot)(f, getAttribute(rt, module, name));
    } else
      wanted.forEach((name, index) => stores[index](f, rt.importer.member(module, path, name, env.unit)));
  };
}

function absoluteName(env: Env, { module, level }: ast.ImportFrom): string {
  if (level === 0) return module;
  const own = env.unit.globals.getName("__package__");
  if (typeof own !== "string" || own === "")
    throw pyError(ImportError, "attempted relative import with no known parent package");
  const parts = own.split(".");
  if (level > parts.length) throw pyError(ImportError, "attempted relative import beyond top-level package");
  return [...parts.slice(0, parts.length - level + 1), ...(module ? [module] : [])].join(".");
}

function publicNames({ rt }: Env, module: Value): string[] {
  const listed = findAttribute(rt, module, "__all__");
  if (listed !== undefined) return toArray(rt, listed).map(toAttributeName);
  const names =
    module instanceof PyObject
      ? dictOf(module)
          .pairs()
          .map(([name]) => toAttributeName(name))
      : [];
  return names.filter((name) => !name.startsWith("_"));
}
