/** What the worker sends and how it is laid out, without a browser. */
import { describe, expect, test } from "vitest";
import { stackNear } from "../../src/playground/diagram/geometry.ts";
import { arrange } from "../../src/playground/diagram/layout.ts";
import { examplesOf } from "../../src/playground/examples.ts";
import { compareWorkspace } from "../../src/playground/worker/comparing.ts";
import { TracePair } from "../../src/playground/worker/tracing.ts";
import { BLANK } from "../../src/playground/workspace.ts";
import { EXAMPLE_FILES } from "../examples.ts";

const EXAMPLES = examplesOf(EXAMPLE_FILES);

const example = (path) => EXAMPLES.find((each) => each.path === path);
const lastScenes = (files, pair = ["late", "fresh"]) =>
  new TracePair({ ...BLANK, ...files }, pair).at(Infinity).sides.map((side) => side.scene);
const rowsNamed = (scene, name) =>
  scene.objects.flatMap((box) => box.rows.filter((row) => row.name === name));

/** Each arrow ends at the side of its box, and no box covers another or leaves the picture. */
function expectTidy(scene) {
  const { boxes, arrows, width, height } = arrange(scene, (box) => 40 + 8 * box.title.length, 40);
  const all = [...scene.frames, ...scene.objects];
  expect(boxes).toHaveLength(all.length);
  expect(arrows).toHaveLength(all.flatMap((box) => box.rows).filter((row) => row.target).length);
  const covers = (a, b) =>
    a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
  expect(boxes.filter((a) => boxes.some((b) => a !== b && covers(a, b)))).toEqual([]);
  expect(
    boxes.filter((box) => box.y < 0 || box.y + box.height > height || box.x + box.width > width),
  ).toEqual([]);
  for (const { path, to } of arrows) {
    const [x, y] = path.split(" ").at(-1).split(",").map(Number);
    const target = boxes.find(({ box }) => box === to);
    expect([target.x - 8, target.x + target.width + 8]).toContain(x);
    expect(y > target.y && y < target.y + target.height).toBe(true);
  }
}

describe("the gallery", () => {
  test("has every case, without its expectations, and no module on its own", () => {
    const cases = Object.keys(EXAMPLE_FILES).filter((path) => EXAMPLE_FILES[path].includes("# expect:"));
    expect(EXAMPLES.map(({ path }) => path)).toEqual(cases);
    expect(EXAMPLES.filter(({ program }) => /^# (expect:|>|!)/m.test(program))).toEqual([]);
  });

  test("gives an example the modules that it imports, however indirectly", () => {
    const files = {
      "t/a.py": "# A.\nimport sys, b\n# expect: *\n",
      "t/b.py": "from c import x\n",
      "t/c.py": "import b\n",
      "t/d.py": "",
    };
    expect(Object.keys(examplesOf(files)[0].modules)).toEqual(["b.py", "c.py"]);
  });
});

describe("a comparison", () => {
  const compared = (choices) => compareWorkspace({ ...BLANK, ...choices }, () => {});

  test("names a binding that would differ when the chosen ones agree", () => {
    const { cards, others } = compared(example("classes/shared-attribute.py"));
    expect([cards.length, others]).toEqual([1, ["fresh-attrs"]]);
  });

  test("places a site in the editor's own units", () => {
    const program = 'def f(a="😀😀", x=[]): x.append(a); return x\nprint(f(), f())';
    const { start, end } = compared({ program }).cards[1].notes[0].site.span;
    expect(program.slice(start, end)).toBe("[]");
  });

  test("shows control characters escaped", () => {
    expect(compared({ program: 'print("a\\u202e\\x1b")' }).cards[0].lines[0].text).toBe("a\\u202e\\x1b");
  });

  test("places a module's syntax error in the module", () => {
    const { syntaxErrors } = compared({ program: "import m", modules: { "m.py": "\nx = (" } });
    expect(syntaxErrors).toMatchObject([{ file: "m.py", line: 2, span: { start: 5 } }]);
  });
});

describe("the picture", () => {
  test("closures from a loop share one variable, have one each, or hold values", () => {
    const [late, own] = lastScenes(example("loops/callbacks.py"), ["late", "per-iteration"]);
    const variables = (scene) =>
      rowsNamed(scene, "row").map(({ target }) => scene.objects.find(({ id }) => id === target));
    expect(new Set(variables(late)).size).toBe(1);
    expect(variables(own).map(({ title }) => title)).toEqual(["row = 0", "row = 1", "row = 2"]);
    const [captured] = lastScenes(example("loops/callbacks.py"), ["deftime", "late"]);
    expect(rowsNamed(captured, "row").map(({ remark, text }) => `${remark} ${text}`)).toEqual([
      "captured 0",
      "captured 1",
      "captured 2",
    ]);
  });

  test("instances point at the list of their class, or each at its own", () => {
    const program = "class Box:\n    items = []\na, b = Box(), Box()";
    const lists = lastScenes({ program }, ["late", "fresh-attrs"]).map((scene) =>
      rowsNamed(scene, "items").map(({ target }) => target),
    );
    expect(lists).toEqual([
      ["list#1", "list#1", "list#1"],
      ["list#1", "list#2", "list#3"],
    ]);
  });

  test("large values are cut short", () => {
    const [scene] = lastScenes({
      program: "s = 'x' * 9999\nxs = list(range(5000))\ngrid = [[[i] for i in xs[:50]] for _ in xs[:50]]",
    });
    expect(scene.frames[0].rows[0].text).toMatch(/^'x{1,25}…$/);
    expect(scene.objects[0].rows.at(-1).remark).toBe("… 4,995 more");
    expect(scene.objects).toHaveLength(20);
    expectTidy(scene);
  });

  test("a deep stack keeps its ends, and counts the rest", () => {
    const traces = new TracePair({ ...BLANK, program: "def f(n):\n    return n and f(n - 1)\nf(49)" }, [
      "late",
      "late",
    ]);
    const { frames } = traces.at(51).sides[0].scene;
    expect(frames.map(({ title, tag }) => tag || title)).toEqual([
      "globals",
      "46 more calls",
      "f",
      "f",
      "f",
      "f",
    ]);
  });

  test("a run that fails shows its error at the divergence", () => {
    const { sides } = new TracePair({ ...BLANK, ...example("modules/tidy-module.py") }, ["late", "fresh"]).at(
      null,
    );
    expect(sides.map(({ at, ending }) => at?.file ?? ending)).toEqual([
      "doorbell.py",
      expect.stringContaining("NameError"),
    ]);
  });

  test("cycles are drawn", () => {
    expectTidy(lastScenes({ program: "a = []\nb = [a, [a]]\na += [a, b, b]" })[0]);
  });

  test("every example is tidy at its divergence and its end", () => {
    for (const { program, modules } of EXAMPLES) {
      const traces = new TracePair({ ...BLANK, program, modules }, ["late", "deftime,fresh"]);
      for (const step of [null, Infinity]) for (const { scene } of traces.at(step).sides) expectTidy(scene);
    }
  });

  test("boxes that want one place share the move, and none rises above the top", () => {
    const things = (...wishes) => wishes.map((wanted) => ({ wanted, height: 10 }));
    expect(stackNear(things(50, 50, 200), 10)).toEqual([40, 60, 200]);
    expect(stackNear(things(0, 0), 10)).toEqual([0, 20]);
  });
});
