/** Files as people save them. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { bindlab, folderWith } from "./command.ts";

const program = (word) => `def f():\n    return "${word}"\nprint(f())\n`;
const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
/** Takes the word's bytes, written out so that the test does not lean on the codecs that it checks. */
const declaring = (encoding, bytes) => (text) =>
  Buffer.from(`# coding: ${encoding}\n${text(bytes)}`, "latin1");

/** Each form has a word to print, and saves a text that is made from the word. */
const FORMS = {
  "utf-8-mark": ["é", (text) => `\ufeff${text("é")}`],
  "utf-16le": ["é😀", (text) => utf16(text("é😀").replaceAll("\n", "\r\n"))],
  "utf-16be": ["é", (text) => utf16(text("é")).swap16()],
  "stale-coding-line": ["é", (text) => utf16(`# coding: utf-8\n${text("é")}`)],
  "second-line-coding": [
    "é",
    (text) => Buffer.from(`#!/bin/x\r# vim: fileencoding=latin_1\r${text("é")}`, "latin1"),
  ],
  "latin-1": ["é", declaring("iso-8859-1", "\xe9")],
  cp1252: ["€“", declaring("cp1252", "\x80\x93")],
  cp1251: ["да", declaring("cp1251", "\xe4\xe0")],
  gbk: ["中丂", declaring("GBK", "\xd6\xd0\x81\x40")],
  cp932: ["表①", declaring("cp932", "\x95\x5c\x87\x40")],
  cp949: ["한똠", declaring("cp949", "\xc7\xd1\x8c\x63")],
  crlf: ["a", (text) => text("a").replaceAll("\n", "\r\n")],
  cr: ["a", (text) => text("a").replaceAll("\n", "\r")],
  "mixed-line-ends": ["a", (text) => text("a").replace(":\n", ":\r\n").replace('"\n', '"\r')],
  tabs: ["a", (text) => text("a").replace("    ", "\t")],
  "form-feeds": ["a", (text) => text("a").replace("print", "\f\n\fprint")],
  "no-final-newline": ["a", (text) => text("a").trimEnd()],
  "nfkc-names": ["a", (text) => text("a").replace("def f", "def ﬁé").replace("(f(", "(fie\u0301(")],
  "no-break-spaces": ["a", (text) => text("a").replace("    return ", "\u00a0 \u00a0 return\u00a0")],
};

function saveAll(text) {
  return Object.fromEntries(Object.entries(FORMS).map(([name, [, save]]) => [`${name}.py`, save(text)]));
}

describe.concurrent("files as people save them", () => {
  test("each runs as the clean file does", async () => {
    const imports = Object.keys(FORMS).map((name) => `__import__("${name}")\n`);
    const files = { ...saveAll(program), "main.py": utf16(imports.join("")) };
    const stdout = Object.values(FORMS)
      .map(([word]) => `${word}\n`)
      .join("");
    expect(await bindlab(["main.py"], { files })).toMatchObject({ stdout, stderr: "", status: 0 });
  });

  test("a case keeps its form when it is updated", async () => {
    const expecting = (line) => (word) => `${program(word)}\n# expect: *\n# > ${line ?? word}\n`;
    const cwd = folderWith(saveAll(expecting("wrong")));
    const { stdout, status } = await bindlab(["conform", ".", "--update", "--json"], { cwd });
    expect(status).toBe(0);
    expect(JSON.parse(stdout).cases.filter(({ updated }) => updated)).toHaveLength(Object.keys(FORMS).length);
    for (const [name, content] of Object.entries(saveAll(expecting())))
      expect(readFileSync(join(cwd, name)).toString("latin1"), name).toBe(
        Buffer.from(content).toString("latin1"),
      );
  });

  test.for([
    ["undeclared bytes", Buffer.from('x = 1\r\ny = "\xe9"\n', "latin1"), /line 2\n.*0xe9.*# coding: /s],
    ["a wrong coding line", Buffer.from('# coding: ascii\n"\xe9"', "latin1"), /line 2\n.*ascii.*Correct/s],
    ["UTF-16 that is cut short", utf16("x = 1\nx = 23").subarray(0, -1), /line 2\n.*0x33.*utf-16/s],
    ["an unknown encoding", "# coding: klingon\n", /line 1\n.*unknown encoding 'klingon'/s],
    ["curly quotes", "x = 1\nprint(“hi”)\n", /line 2\n.*SyntaxError: .*straight/s],
    ["inconsistent tabs", "if 1:\n\tx = 1\n        y = 2\n", /line 3\n.*TabError: .*spaces/s],
    ["lost indentation", "def f():\nreturn 1\n", /line 2\n.*IndentationError: .*indent/s],
    ["an unclosed bracket", "x = [1,\n2\ny = 3\n", /line 1\n.*'\[' was never closed/s],
    ["an unclosed string", 'x = 1\ny = """a\nb\n', /line 2\n.*unterminated/s],
  ])("%s: the line, the cause and the mend", async ([, content, message]) => {
    const result = await bindlab(["a.py"], { files: { "a.py": content } });
    expect(result).toMatchObject({ stdout: "", stderr: expect.stringMatching(message), status: 1 });
  });

  test.for([
    ["missing.py", "no such file or directory"],
    ["folder", "it is a directory"],
    ["image.py", "it is a binary file, not Python source"],
  ])("%s gets one line", async ([path, reason]) => {
    const files = { "folder/a.py": "", "image.py": Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\r", "latin1") };
    const stderr = `bindlab: cannot read '${path}': ${reason}\n`;
    expect(await bindlab([path], { files })).toMatchObject({ stderr, status: 2 });
  });
});
