import type * as ast from "../../parser/ast.ts";
import { getAttribute, setAttribute } from "../../runtime/protocols/attributes.ts";
import type { Value } from "../../runtime/values/object.ts";
import type { Env } from "../environment/env.ts";
import type { Eval, Frame } from "../frame.ts";
import { expression } from "./expression.ts";

export type AttributeReader = (f: Frame, object: Value) => Value;
export type AttributeWriter = (f: Frame, object: Value, value: Value) => void;

export function attributeReader(env: Env, node: ast.Attribute): AttributeReader {
  const { rt } = env;
  const spot = env.spot(node);
  const name = env.scope.mangle(node.attr);
  return (f, object) => {
    f.at = spot;
    return getAttribute(rt, object, name);
  };
}

export function attributeWriter(env: Env, node: ast.Attribute): AttributeWriter {
  const { rt } = env;
  const spot = env.spot(node);
  const name = env.scope.mangle(node.attr);
  return (f, object, value) => {
    f.at = spot;
    setAttribute(rt, object, name, value);
  };
}

export function attributeLoad(env: Env, node: ast.Attribute): Eval {
  const object = expression(env, node.value);
  const read = attributeReader(env, node);
  return (f) => read(f, object(f));
}
