// Times whole processes of the built command against CPython, and against itself. See docs/performance.md.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Command, InvalidArgumentError } from "commander";

const root = fileURLToPath(new URL("..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "bindlab-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

/** Both runtimes report their own peak memory as they end, so that no other tool is needed. */
const peakFile = join(scratch, "peak");
const nodeProbe = join(scratch, "probe.cjs");
writeFileSync(
  nodeProbe,
  `if (require("node:worker_threads").isMainThread) process.on("exit", () =>
     require("node:fs").writeFileSync(${JSON.stringify(peakFile)}, String(process.resourceUsage().maxRSS)));`,
);
const pythonProbe = `import resource, runpy, sys
runpy.run_path(sys.argv[1], run_name="__main__")
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // (1024 if sys.platform == "darwin" else 1)
open(sys.argv[2], "w").write(str(peak))`;

const bindlab = (...args) => [process.execPath, join(root, "dist/bindlab.cjs"), ...args];
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const geometricMean = (values) =>
  Math.exp(values.reduce((sum, each) => sum + Math.log(each), 0) / values.length);

function execute([command, ...args]) {
  const start = performance.now();
  const { stdout, stderr, status, error } = spawnSync(command, args, {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) program.error(`${[command, ...args].join(" ")} failed: ${error?.message ?? stderr}`);
  return { seconds: (performance.now() - start) / 1000, stdout };
}

/** Runs the commands in turn, again and again, so that a change in the machine's load hits all alike. */
function race(commands, { sameOutput = true } = {}) {
  const rounds = Array.from({ length: options.runs }, () => commands.map(execute));
  if (sameOutput && new Set(rounds.flat().map((run) => run.stdout)).size > 1) {
    program.error(`the outputs differ: ${commands.map((command) => command.join(" ")).join(" | ")}`);
  }
  return commands.map((_command, index) => median(rounds.map((round) => round[index].seconds)));
}

/** In MB, from a run of its own, so that the probe is never timed. */
function peak(command) {
  const [executable, ...args] = command;
  const isNode = executable === process.execPath;
  execute(
    isNode ? [executable, "-r", nodeProbe, ...args] : [executable, "-c", pythonProbe, ...args, peakFile],
  );
  return (Number(readFileSync(peakFile, "utf8")) * 1024) / 1e6;
}

function row(label, ...cells) {
  const texts = cells.map((cell) => (typeof cell === "number" ? cell.toFixed(2) : cell).padStart(14));
  console.log(label.padEnd(16) + texts.join(""));
}

function programsIn(folder) {
  const files = readdirSync(join(root, folder)).filter((name) => name.endsWith(".py"));
  return files.filter((name) => name.includes(options.only)).map((name) => join(root, folder, name));
}

function scratchFile(name, text) {
  writeFileSync(join(scratch, name), text);
  return join(scratch, name);
}

/** Prints a row for each program, and the geometric mean of the first `count` columns. */
function table(headings, count, files, measure) {
  if (files.length === 0) return;
  row("", ...headings);
  const rows = files.map((file) => {
    const cells = measure(file);
    row(basename(file, ".py"), ...cells);
    return cells;
  });
  row(
    "geometric mean",
    ...headings.slice(0, count).map((_, index) => geometricMean(rows.map((cells) => cells[index]))),
  );
}

function againstPython(folder) {
  table(["ratio", "seconds", "MB", "CPython MB"], 1, programsIn(folder), (file) => {
    const commands = [bindlab(file), [options.python, file]];
    const [ours, theirs] = race(commands);
    return [ours / theirs, ours, ...commands.map((command) => peak(command).toFixed(0))];
  });
}

const GROWING = {
  "source lines": [10_000, (size) => Array.from({ length: size }, (_, n) => `x${n} = ${n} + 1\n`).join("")],
  "list items": [1_000_000, (size) => `items = []\nfor n in range(${size}): items.append(n)\n`],
  "dict items": [300_000, (size) => `items = {}\nfor n in range(${size}): items[n] = n\n`],
  's += "x"': [1_000_000, (size) => `s = ""\nfor n in range(${size}): s += "x"\nprint(len(s))\n`],
};

const SUITES = {
  programs: () => againstPython("bench"),
  styles: () => againstPython("bench/styles"),
  bindings() {
    const names = ["deftime", "fresh", "per-iteration"];
    table(names, names.length, programsIn("bench"), (file) => {
      const [late, ...others] = race(["late", ...names].map((name) => bindlab(file, "-b", name)));
      return others.map((seconds) => seconds / late);
    });
  },
  start() {
    const example = join(root, "examples/names/redefined-helper.py");
    const commands = [
      [process.execPath, "-e", "0"],
      bindlab("-c", "print(1)"),
      bindlab(example),
      bindlab("compare", example),
    ];
    const [node, print, run, compare] = race(commands, { sameOutput: false });
    row("", "ratio", "seconds");
    row("print(1) / node", print / node, print);
    row("compare / run", compare / run, compare);
  },
  growth() {
    row("ten times the", "time", "memory");
    for (const [name, [size, write]] of Object.entries(GROWING)) {
      const commands = [size, size * 10].map((each) => bindlab(scratchFile(`${each}.py`, write(each))));
      const [small, large] = race(commands, { sameOutput: false });
      row(name, large / small, peak(commands[1]) / peak(commands[0]));
    }
  },
};

function positiveInteger(text) {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be a positive integer.");
  return Number(text);
}

const program = new Command("npm run bench --");
program
  .addArgument(program.createArgument("[suites...]", "all of them by default").choices(Object.keys(SUITES)))
  .option("--python <path>", "the CPython to compare with", "/usr/bin/python3")
  .option("--runs <count>", "runs of each command, of which the median counts", positiveInteger, 5)
  .option("--only <text>", "only the programs whose names hold this", "")
  .parse();
const options = program.opts();

const python = execute([options.python, "--version"]).stdout.trim();
console.log(
  `Node ${process.version}, ${python}, ${cpus().length} x ${cpus()[0].model}, median of ${options.runs}`,
);
execute(bindlab("-c", "print(1)"));
for (const name of program.args.length > 0 ? program.args : Object.keys(SUITES)) {
  console.log(`\n${name}`);
  SUITES[name]();
}
