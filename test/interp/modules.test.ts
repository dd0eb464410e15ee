import { expect, test } from "vitest";
import { outputOf } from "../support.ts";

test("a binding governs the user's imported modules", () => {
  const modules = { "box.py": "def add(to=[]):\n    to.append(1)\n    return to" };
  const code = "from box import add\nadd()\nprint(add())";
  expect(outputOf(code, "late", { modules })).toBe("[1, 1]");
  expect(outputOf(code, "fresh", { modules })).toBe("[1]");
});
