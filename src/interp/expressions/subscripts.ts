import type * as ast from "../../parser/ast.ts";
import { getItem, isListIndex, setItem } from "../../runtime/protocols/items.ts";
import type { Env } from "../environment/env.ts";
import type { Eval, Store } from "../frame.ts";
import { operand } from "./expression.ts";

export function subscriptLoad(env: Env, node: ast.Subscript): Eval {
  const { rt } = env;
  const spot = env.spot(node);
  const owner = operand(env, node.value);
  const index = operand(env, node.slice);
  return (f) => {
    const container = owner.get(f);
    const key = index.get(f);
    if (isListIndex(container, key)) return container.items[key as number];
    f.at = spot;
    return getItem(rt, container, key);
  };
}

export function subscriptStore(env: Env, node: ast.Subscript): Store {
  const { rt } = env;
  const spot = env.spot(node);
  const owner = operand(env, node.value);
  const index = operand(env, node.slice);
  return (f, value) => {
    const container = owner.get(f);
    const key = index.get(f);
    if (isListIndex(container, key)) return void (container.items[key as number] = value);
    f.at = spot;
    setItem(rt, container, key, value);
  };
}
