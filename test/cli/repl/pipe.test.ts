import { appendFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { HistoryFile } from "../../../src/cli/repl/history-file.ts";
import { bindlab, folderWith, startBindlab } from "../command.ts";

const SHARED = "def f(x=[]): x.append(1); return x\n";

test("a pipe gets no prompts, and an error keeps the variables", async () => {
  const stdin = `x = 2\nx * 3\n_ + 1\nnope\ndef f(:
def g():\n    y = input("? ")\n\n# remark\n    return y\ng()\nanswer
>>> if x:\n...     'quoted'\n...\n'old output'\nprint(x)
:env\nexit(5)\n1`;
  const { stdout, stderr, status } = await bindlab(["repl"], { stdin });
  expect(stdout).toBe("6\n7\n? 'answer'\n'quoted'\n2\nx  2\ng  <function g>\n");
  expect(stderr).toMatch(/^Traceback.*NameError: name 'nope'.*SyntaxError/s);
  expect(status).toBe(5);
});

test("after two calls, :binding fresh makes f() print [1]", async () => {
  const { stdout, status } = await bindlab(["repl"], { stdin: `${SHARED}f()\nf()\n:binding fresh\nf()` });
  expect(stdout).toMatch(/^\[1\]\n\[1, 1\]\nNow under fresh\..*\n\[1\]\n$/s);
  expect(status).toBe(0);
});

test(":env shows the variables that a function declares", async () => {
  const make = "def make(n):\n  def bump():\n    nonlocal n\n    global total\n    n += 1\n  return bump\n\n";
  const { stdout } = await bindlab(["repl"], { stdin: `${make}total = 5\nf = make(1)\nf()\n:env f` });
  expect(stdout).toBe("nonlocal  n      late  2\nglobal    total  late  5\n");
});

test("a pipe is answered before it ends", async () => {
  const { child, ended } = startBindlab(["repl"]);
  child.stdin.write("if 1:\n  6 * 7\n\n");
  expect(await new Promise((resolve) => child.stdout.once("data", resolve))).toBe("42\n");
  child.stdin.end();
  await ended;
});

test("-i, :load, :undo, :save and :reset", async () => {
  const cwd = folderWith({
    "first.py": `import sys\n${SHARED}print(sys.argv)\n'no echo'\nsys.exit()`,
    "sub/post.txt": ">>> from helper import n\n>>> f(), n\n([1], 3)\n",
    "sub/helper.py": "n = 3",
    "old.py": "old",
  });
  const stdin = ":load sub/post.txt\n:undo\nf()\n:save old.py\n:save new.py\n:reset\n:env\n";
  const { stdout } = await bindlab(["-b", "deftime", "-i", "first.py", "word"], { cwd, stdin });
  expect(stdout.split("\n")).toEqual([
    "['first.py', 'word']",
    "([1], 3)",
    "Took back input 3: f(), n",
    "[1]",
    "Nothing was saved.",
    "Saved 3 inputs to 'new.py'.",
    "Took back 3 inputs.",
    "There are no variables yet.",
    "",
  ]);
  expect(readFileSync(join(cwd, "old.py"), "utf8")).toBe("old");
  expect(readFileSync(join(cwd, "new.py"), "utf8")).toMatch(
    /^# Run with --binding=deftime\n.*print\(repr\(f\(\)\)\)\n$/s,
  );
});

test("an input that fills the memory is dropped", async () => {
  const stdin = "kept = [1]\nwhile True: kept.append([0] * 10**5)\n\nkept\n";
  const { stdout, stderr } = await bindlab(["repl", "--max-memory", "64M"], { stdin });
  expect(stderr).toMatch(/LimitReached.*That input is dropped/s);
  expect(stdout).toBe("[1]\n");
});

test("a mistaken command gets one line, and the session goes on", async () => {
  const mistakes = {
    ":undo": "there is no input to take back",
    ":compare": "there is no input to compare yet. Enter one, or give :compare CODE",
    ":bindng": "there is no command ':bindng'. Did you mean ':binding'?",
    ":binding frsh": "unknown binding 'frsh'. Did you mean 'fresh'?",
    ":env nope": "'nope' is not defined",
    ":load": "usage: :load FILE",
    ":load nope.py": "cannot read 'nope.py': no such file or directory",
    "x = 1\n:save no/a.py": "cannot write 'no/a.py': no such file or directory",
  };
  const stdin = `${Object.keys(mistakes).join("\n")}\nx\n`;
  expect(await bindlab(["repl"], { stdin, files: {} })).toMatchObject({
    stdout: "1\n",
    stderr: `${Object.values(mistakes).join("\n")}\n`,
  });
});

test("compare names the bindings that a transcript's poster expected", async () => {
  const files = { "post.md": `>>> ${SHARED}>>> f()\n[1]\n>>> f()\n[1]\n` };
  const { matches } = JSON.parse((await bindlab(["compare", "--json", "post.md"], { files })).stdout);
  expect(matches).toEqual(expect.arrayContaining(["fresh", "copy"]));
  expect(matches).not.toContain("late");
});

test("history loses nothing to damage or to a second REPL", () => {
  const path = join(folderWith(), "state", "history.jsonl");
  const open = () => new HistoryFile(path, expect.unreachable);
  const [one, two] = [open(), open()];
  one.add("if a:\n    b");
  appendFileSync(path, '\0\xff\nnull\n{"version":2,"input":"later"}\n{"version":1,"inp');
  two.add("c");
  one.add("d");
  one.add("d");
  expect(open().entries).toEqual(["if a:\n    b", "c", "d"]);
  expect(readFileSync(path, "utf8")).toContain('"later"');
});
