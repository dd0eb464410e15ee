/** dagre knows boxes but not their rows. So it makes the columns, and each then slides level with its arrows. */
import { columnsOf, linksOf, type Column, type Link } from "./columns.ts";
import {
  ARROWHEAD,
  bend,
  dotOf,
  HEAD_HEIGHT,
  heightOf,
  stackNear,
  SWING,
  turnBack,
  type Placed,
  type Point,
} from "./geometry.ts";
import type { Box, Scene } from "./scene.ts";

const GAP = 11;
/** Arrows that meet at one box end this far apart at most, so that they can be counted. */
const ARRIVAL_SPACING = 13;

export interface Arrow extends Link {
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

/** An arrow as far as it has been drawn. */
interface Route {
  readonly start: Point;
  path: string;
  y: number;
}

export function arrange(scene: Scene, widthOf: (box: Box) => number, columnGap: number): Picture {
  return new Layout(scene, widthOf, columnGap).picture;
}

const isBox = (item: Box | Link): item is Box => "rows" in item;

class Layout {
  private readonly links: readonly Link[];
  private readonly placed = new Map<Box, Placed>();
  private readonly routes = new Map<Link, Route>();
  /** The right edge of the last column so far. */
  private right = 0;
  private overhang = 0;
  private bottom = 0;

  constructor(
    scene: Scene,
    private readonly widthOf: (box: Box) => number,
    columnGap: number,
  ) {
    this.links = linksOf(scene);
    columnsOf(scene, this.links).forEach((column, index) =>
      this.add(column, index && this.right + columnGap),
    );
  }

  get picture(): Picture {
    return {
      width: Math.max(this.right, this.overhang),
      height: this.bottom,
      boxes: [...this.placed.values()],
      arrows: [...this.routes].map(([link, { start, path }]) => ({ ...link, start, path })),
    };
  }

  private add(column: Column, x: number): void {
    const arrivals = column.map((item) => this.routesTo(item));
    const slots = column.map((item, index) => {
      const ys = arrivals[index].map(({ y }, at, all) => y - landing(item, at, all.length));
      return {
        wanted: ys.reduce((sum, y) => sum + y / ys.length, 0),
        height: isBox(item) ? heightOf(item) : 0,
      };
    });
    const tops = stackNear(slots, GAP);
    const widest = Math.max(0, ...column.filter(isBox).map(this.widthOf));
    column.forEach((item, index) => {
      const [y, { height }] = [tops[index], slots[index]];
      // The frames are one stack, and so of one width.
      if (isBox(item))
        this.placed.set(item, { box: item, x, y, height, width: x ? this.widthOf(item) : widest });
      this.bottom = Math.max(this.bottom, y + height);
      arrivals[index].forEach((route, at, all) => {
        const to = { x: x - ARROWHEAD, y: y + landing(item, at, all.length) };
        route.path += bend(this.right, route.y, to);
        route.y = to.y;
      });
    });
    this.right = x + widest;
    for (const link of this.links) if (column.includes(link.from)) this.begin(link);
  }

  /** The arrows that end at a box, or the one that passes, from the top down. */
  private routesTo(item: Box | Link): Route[] {
    const links = isBox(item) ? this.links.filter(({ to }) => to === item) : [item];
    return links.flatMap((link) => this.routes.get(link) ?? []).sort((a, b) => a.y - b.y);
  }

  private begin(link: Link): void {
    const [from, to] = [this.placed.get(link.from), this.placed.get(link.to)];
    if (!from) return;
    const start = dotOf(from, link.row);
    const path = `M${start.x},${start.y}${to ? turnBack(start, from, to) : ""}`;
    this.routes.set(link, { start, path, y: start.y });
    if (to) this.overhang = this.right + SWING;
  }
}

/** How far under an item's top an arrow reaches it. Arrows that would crowd each other merge. */
function landing(item: Box | Link, index: number, count: number): number {
  if (!isBox(item)) return 0;
  const spacing = Math.min(ARRIVAL_SPACING, (heightOf(item) - HEAD_HEIGHT * 0.75) / Math.max(1, count - 1));
  return HEAD_HEIGHT / 2 + (spacing < ARROWHEAD ? 0 : Math.round(index * spacing));
}
