// One test file, because each pays for loading the interpreter.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { BindingError, parseBinding } from "../../src/binding/binding.ts";
import { BINDINGS } from "../../src/binding/table.ts";
import { outputOf } from "../support.ts";

for (const topic of ["names", "defaults", "loops", "attributes", "markers", "python2"]) {
  describe(topic, async () => void (await import(`./spec/${topic}.ts`)));
}

describe("the table", () => {
  test.each(BINDINGS)("docs/bindings.md has the row of $name", ({ name, summary, origin }) => {
    const page = readFileSync(new URL("../../docs/bindings.md", import.meta.url), "utf8");
    expect(page.split("\n")).toContain(`| \`${name}\` | ${summary} | ${origin} |`);
  });

  test.each(BINDINGS.slice(1))("the example of $name differs from late", ({ name, example }) => {
    expect(outputOf(example, name)).not.toBe(outputOf(example));
  });
});

describe("joins", () => {
  test("each binding changes its own kind of rule alone", () => {
    const { rules } = parseBinding("deftime,fresh,per-iteration,fresh-attrs");
    expect(rules).toEqual({
      name: parseBinding("deftime").rules.name,
      default: parseBinding("fresh").rules.default,
      loop: parseBinding("per-iteration").rules.loop,
      attribute: parseBinding("fresh-attrs").rules.attribute,
    });
  });

  test("late joins with anything", () => {
    expect(parseBinding("late,copy").rules).toEqual(parseBinding("copy").rules);
  });

  test.each(["fresh,copy", "deftime,dynamic", "per-iteration,per-iteration-all"])("%s is refused", (name) => {
    expect(() => parseBinding(name)).toThrow(BindingError);
  });
});
