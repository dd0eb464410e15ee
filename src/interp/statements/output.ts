import type * as ast from "../../parser/ast.ts";
import { repr, str } from "../../runtime/protocols/display.ts";
import { currentStream, writeTo } from "../../runtime/streams.ts";
import type { Env } from "../environment/env.ts";
import { expression, optional } from "../expressions/expression.ts";
import type { Exec } from "../frame.ts";

/** Python 2's `print`. After a trailing comma, the space is owed until the next item comes. */
export function printStatement(env: Env, node: ast.Print): Exec {
  const { rt } = env;
  const spot = env.spot(node);
  const destination = optional(env, node.dest);
  const values = node.values.map((value) => expression(env, value));
  return (f) => {
    const file = destination(f) ?? currentStream(rt, "stdout");
    for (const evaluate of values) {
      const value = evaluate(f);
      f.at = spot;
      const text = str(rt, value);
      writeTo(rt, file, rt.owedSpace.delete(file) ? ` ${text}` : text);
      if (!/[^\S ]$/.test(text)) rt.owedSpace.add(file);
    }
    if (!node.newline) return;
    f.at = spot;
    rt.owedSpace.delete(file);
    writeTo(rt, file, "\n");
  };
}

/** An expression statement at a prompt. */
export function echo(env: Env, node: ast.Expr): Exec {
  const { rt } = env;
  const spot = env.spot(node);
  const evaluate = expression(env, node);
  return (f) => {
    const value = evaluate(f);
    if (value === null) return;
    f.at = spot;
    writeTo(rt, currentStream(rt, "stdout"), `${repr(rt, value)}\n`);
    rt.builtins.dict.setName("_", value);
    rt.echoCount++;
  };
}
