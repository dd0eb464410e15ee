import type * as ast from "../../parser/ast.ts";
import { getItem, setItem } from "../../runtime/protocols/items.ts";
import type { Value } from "../../runtime/values/object.ts";
import type { Env } from "../environment/env.ts";
import type { Eval, Frame } from "../frame.ts";
import { expression } from "./expression.ts";

export function itemReader(env: Env, node: ast.Subscript): (f: Frame, container: Value, key: Value) => Value {
  const { rt } = env;
  const spot = env.spot(node);
  return (f, container, key) => {
    f.at = spot;
    return getItem(rt, container, key);
  };
}

export function itemWriter(
  env: Env,
  node: ast.Subscript,
): (f: Frame, container: Value, key: Value, value: Value) => void {
  const { rt } = env;
  const spot = env.spot(node);
  return (f, container, key, value) => {
    f.at = spot;
    setItem(rt, container, key, value);
  };
}

export function subscriptLoad(env: Env, node: ast.Subscript): Eval {
  const [container, key] = [expression(env, node.value), expression(env, node.slice)];
  const read = itemReader(env, node);
  return (f) => read(f, container(f), key(f));
}
