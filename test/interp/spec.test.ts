// One test file, because each pays for loading the interpreter.
import { describe, expect, test } from "vitest";
import { BindingError, parseBinding } from "../../src/binding/binding.ts";

for (const topic of ["names", "defaults", "loops", "attributes", "markers", "python2"]) {
  describe(topic, async () => void (await import(`./spec/${topic}.ts`)));
}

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
