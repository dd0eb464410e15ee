import { Graph, layout, type EdgeLabel, type GraphLabel, type NodeLabel } from "@dagrejs/dagre";
import { heightOf } from "./geometry.ts";
import type { Box, Scene } from "./scene.ts";

/** A row's reference to a box. */
export interface Link {
  readonly from: Box;
  readonly row: number;
  readonly to: Box;
}

/** From top to bottom: boxes, and the links that pass between them on their way to a later column. */
export type Column = readonly (Box | Link)[];

/** The node that stands for all the frames. */
const STACK = "stack";

export function linksOf({ frames, objects }: Scene): Link[] {
  return [...frames, ...objects].flatMap((from) =>
    from.rows.flatMap(({ target }, row) => {
      const to = objects.find(({ id }) => id === target);
      return to ? { from, row, to } : [];
    }),
  );
}

/** Has dagre break the cycles, and put boxes and links into ordered columns. The frames are the first. */
export function columnsOf({ frames, objects }: Scene, links: readonly Link[]): Column[] {
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true }).setGraph({ rankdir: "LR" });
  // With one width for all, a column is known by its `x`.
  graph.setNode(STACK, { width: 1, height: 1 });
  for (const box of objects) graph.setNode(box.id, { width: 1, height: heightOf(box) });
  const edges = links.map(({ from, to }, index) => ({
    v: frames.includes(from) ? STACK : from.id,
    w: to.id,
    name: `${index}`,
  }));
  for (const edge of edges) graph.setEdge(edge, {});
  // Without the heuristic, boxes keep the order of the rows that point at them, and hold still between steps.
  layout(graph, { disableOptimalOrderHeuristic: true, useDynamic: false });

  const centre = (id: string) => ({ x: graph.node(id).x ?? 0, y: graph.node(id).y ?? 0 });
  const boxes = objects.map((box) => ({ item: box, ...centre(box.id) }));
  const passing = edges.flatMap((edge, index) => {
    const isForward = centre(edge.v).x < centre(edge.w).x;
    const points = isForward ? (graph.edge(edge).points ?? []).slice(1, -1) : [];
    return points.map((point) => ({ item: links[index], ...point }));
  });
  const all = [...boxes, ...passing].sort((a, b) => a.y - b.y);
  const xs = [...new Set(boxes.map(({ x }) => x))].sort((a, b) => a - b);
  return [frames, ...xs.map((x) => all.filter((each) => each.x === x).map(({ item }) => item))];
}
