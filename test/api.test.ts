import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import * as library from "../dist/index.js";
import { folderWith, ROOT } from "./cli/command.ts";

const { compare, conform, parse, run, trace } = library;

describe("the library", () => {
  test("has just six exports", () => {
    expect(Object.keys(library).sort()).toEqual(["bindings", "compare", "conform", "parse", "run", "trace"]);
  });

  test("gives a program its input, arguments and folder, and no folder by default", async () => {
    const folder = folderWith({ "helper.py": "word = 'near'" });
    const code = "import sys, helper\nprint(helper.word, input(), sys.argv)";
    const result = await run(code, { folder, stdin: "typed\n", args: ["x"], filename: "a.py" });
    expect(result).toEqual({
      stdout: "near typed ['a.py', 'x']\n",
      stderr: "",
      error: null,
      exitStatus: 0,
      traceback: null,
    });
    expect((await run(code)).error.type).toBe("ModuleNotFoundError");
  });

  test("survives recursion, loops, output and memory, several at once", async () => {
    const results = await Promise.all([
      run("print(1)\ndef f(): f()\nf()"),
      run("print(1)\nwhile True: pass", { timeout: 1 }),
      run("print(1)\nx = 7 ** 10**6\npow(x, x, x + 2)", { timeout: 1 }),
      run("while True: print(1)"),
      run("print(1)\nx = []\nwhile True: x.append([0] * 10**6)", { maxMemory: 64 }),
    ]);
    expect(results.map(({ error }) => error.type)).toEqual([
      "RecursionError",
      ...Array(4).fill("LimitReached"),
    ]);
    for (const { stdout } of results) expect(stdout.slice(0, 2)).toBe("1\n");
    expect((await run("print(2)")).stdout).toBe("2\n");
  });

  test("gives a syntax error as data", async () => {
    const error = { type: "SyntaxError", line: 2 };
    const code = "x = 1\ny = (";
    expect(parse(code)).toMatchObject({ error: { ...error, column: 5 }, body: [], sites: [] });
    expect(await trace(code)).toMatchObject({ error });
    expect(await compare(code)).toMatchObject({ outcomes: [{ error }] });
    expect(parse(`x = ${"-".repeat(100_000)}1`).error.type).toBe("SyntaxError");
  });

  test("throws for a wrong argument", async () => {
    await expect(run("", { bindng: "fresh" })).rejects.toThrow("unknown option 'bindng'");
    await expect(run("", { binding: "frsh" })).rejects.toThrow("Did you mean 'fresh'?");
    await expect(run("", { timeout: -1 })).rejects.toThrow("timeout must be");
    await expect(compare(undefined)).rejects.toThrow("code must be a string");
    await expect(conform(["no-such-folder"])).rejects.toThrow("no such file");
  });

  test("prints nothing, and lets the process end", () => {
    const script = `import { run } from "bindlab"; console.log((await run("print(1)")).stdout.length)`;
    const options = { cwd: ROOT, encoding: "utf8" };
    expect(execFileSync(process.execPath, ["--input-type=module", "-e", script], options)).toBe("2\n");
  });
});
