import { Graph, layout, type EdgeLabel, type GraphLabel, type NodeLabel, type Point } from "@dagrejs/dagre";
import type { Box, Scene } from "./scene.ts";

export const HEAD_HEIGHT = 24;
export const ROW_HEIGHT = 22;
/** From a box's right edge to the dot at which an arrow starts. */
export const DOT_INSET = 12;
/** An arrow's line stops this far from its box. */
export const ARROWHEAD = 8;
const FRAME_GAP = 10;
const MARGIN = 7;
/** How far an arrow that points back swings out. */
const SWING = 26;
/** The node that stands for the whole column of frames. */
const STACK = "stack";

export interface Placed extends Point {
  readonly box: Box;
  readonly width: number;
  readonly height: number;
}

export interface Arrow {
  readonly from: Box;
  readonly to: Box;
  readonly start: Point;
  /** SVG path data. */
  readonly path: string;
}

export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly boxes: readonly Placed[];
  readonly arrows: readonly Arrow[];
}

interface Link {
  readonly from: Box;
  readonly row: number;
  readonly edge: { readonly v: string; readonly w: string; readonly name: string };
}

const heightOf = (box: Box): number => HEAD_HEIGHT + box.rows.length * ROW_HEIGHT;

/** dagre chooses the columns, the heights and the lanes between boxes. It has no ports, so the ends are ours. */
export function arrange(scene: Scene, widthOf: (box: Box) => number, columnGap: number): Picture {
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true });
  graph.setGraph({ rankdir: "LR", rankalign: "top", ranksep: columnGap, nodesep: 12, edgesep: 10 });
  const stackHeight = scene.frames.reduce((sum, frame) => sum + heightOf(frame) + FRAME_GAP, -FRAME_GAP);
  graph.setNode(STACK, {
    width: Math.max(1, ...scene.frames.map(widthOf)),
    height: Math.max(1, stackHeight),
  });
  for (const box of scene.objects) graph.setNode(box.id, { width: widthOf(box), height: heightOf(box) });
  const links = [...scene.frames, ...scene.objects].flatMap((from) =>
    from.rows.flatMap(({ target }, row): Link[] => {
      if (target === undefined || !graph.hasNode(target)) return [];
      return [
        {
          from,
          row,
          edge: { v: graph.hasNode(from.id) ? from.id : STACK, w: target, name: `${from.id}/${row}` },
        },
      ];
    }),
  );
  for (const { edge } of links) graph.setEdge(edge, {});
  // Without the heuristic, boxes keep the order of the rows that point at them, and hold still between steps.
  layout(graph, { disableOptimalOrderHeuristic: true, useDynamic: false });

  const placed = place(scene, graph);
  const columns = columnsOf([...placed.values()]);
  const arrows = links.flatMap((link) => {
    const [from, to] = [placed.get(link.from.id), placed.get(link.edge.w)];
    if (!from || !to) return [];
    const arrivals = links.filter((other) => other.edge.w === link.edge.w);
    const start = {
      x: from.x + from.width - DOT_INSET,
      y: from.y + HEAD_HEIGHT + (link.row + 0.5) * ROW_HEIGHT,
    };
    const end = to.y + arrivalHeight(to, arrivals.indexOf(link), arrivals.length);
    const path =
      to.x > from.x
        ? forward(start, { x: to.x, y: end }, graph.edge(link.edge).points ?? [], columns)
        : backward(start, from, to);
    return [{ from: from.box, to: to.box, start, path, swing: to.x > from.x ? 0 : SWING }];
  });
  const { width = 0, height = 0 } = graph.graph();
  const swing = Math.max(0, ...arrows.map((arrow) => arrow.swing));
  return {
    width: width + 2 * MARGIN + swing,
    height: height + 2 * MARGIN,
    boxes: [...placed.values()],
    arrows,
  };
}

/** dagre gives centres. */
function place(scene: Scene, graph: Graph<GraphLabel, NodeLabel, EdgeLabel>): Map<string, Placed> {
  const corner = (id: string) => {
    const { x = 0, y = 0, width, height } = graph.node(id);
    return { x: x - width / 2 + MARGIN, y: y - height / 2 + MARGIN, width, height };
  };
  const placed = new Map<string, Placed>(scene.objects.map((box) => [box.id, { box, ...corner(box.id) }]));
  const stack = corner(STACK);
  let { y } = stack;
  for (const box of scene.frames) {
    placed.set(box.id, { ...stack, box, y, height: heightOf(box) });
    y += heightOf(box) + FRAME_GAP;
  }
  return placed;
}

interface Column {
  readonly left: number;
  readonly right: number;
}

function columnsOf(boxes: readonly Placed[]): Column[] {
  const rights = new Map<number, number>();
  for (const { x, width } of boxes)
    rights.set(Math.round(x), Math.max(x + width, rights.get(Math.round(x)) ?? 0));
  return [...rights].map(([left, right]) => ({ left, right })).sort((a, b) => a.left - b.left);
}

/** Arrows that meet at one box end apart, so that they can be counted. */
function arrivalHeight({ height }: Placed, index: number, count: number): number {
  return HEAD_HEIGHT / 2 + index * Math.min(13, (height - HEAD_HEIGHT / 2 - 6) / Math.max(1, count - 1));
}

/** Runs level within each column, in its lane, and bends only in the gaps between columns. */
function forward(start: Point, end: Point, lanes: readonly Point[], columns: readonly Column[]): string {
  const crossed = columns.filter(({ left, right }) => right > start.x && left < end.x - 1);
  let path = `M${start.x},${start.y}`;
  let { y } = start;
  crossed.forEach(({ right }, index) => {
    const next = crossed.at(index + 1);
    const lane = next && lanes.find(({ x }) => x + MARGIN >= next.left && x + MARGIN <= next.right);
    const to = next ? { x: next.left, y: lane ? lane.y + MARGIN : y } : { x: end.x - ARROWHEAD, y: end.y };
    const middle = (right + to.x) / 2;
    path += `H${right}C${middle},${y} ${middle},${to.y} ${to.x},${to.y}`;
    y = to.y;
  });
  return path;
}

/** Swings out to the right, passes under its own box, and enters the other from the right. */
function backward(start: Point, from: Placed, to: Placed): string {
  const right = from.x + from.width;
  const end = { x: to.x + to.width + ARROWHEAD, y: to.y + HEAD_HEIGHT / 2 };
  const swing = (x: number, y: number): string =>
    `M${start.x},${start.y}H${right}C${right + SWING},${start.y} ${Math.max(x, right) + SWING},${y} ${x},${y}`;
  if (to.x === from.x) return swing(end.x, end.y);
  const under = from.y + from.height + 5;
  const middle = (from.x + end.x) / 2;
  return `${swing(right, under)}H${from.x}C${middle},${under} ${middle},${end.y} ${end.x},${end.y}`;
}
