import { expect, test } from "vitest";
import { singleBindings } from "../../../src/binding/binding.ts";
import { outputOf } from "../../support.ts";

/**
 * Tests one rule of docs/bindings.md. Each key lists bindings, and `*` is every single binding that no other
 * key names. In the expected output " / " is a line break, and an error may be cut short after its type.
 */
export function rule(title, code, expected, options?) {
  const named = Object.keys(expected).flatMap((key) => key.split(" "));
  const others = singleBindings()
    .map(({ name }) => name)
    .filter((name) => !named.includes(name));
  test(title, () => {
    for (const [key, output] of Object.entries<string>(expected)) {
      for (const binding of key === "*" ? others : key.split(" ")) {
        const actual = outputOf(code, binding, options).replaceAll("\n", " / ");
        expect(/! \w+$/.test(output) ? actual.replace(/(! \w+):.*/, "$1") : actual, binding).toBe(output);
      }
    }
  });
}

export const DEFTIMES = "deftime deftime-strict deftime-deep";
export const ITERATIONS = "per-iteration per-iteration-all";
