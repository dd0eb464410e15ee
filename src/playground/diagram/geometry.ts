import type { Box } from "./scene.ts";

export const HEAD_HEIGHT = 24;
export const ROW_HEIGHT = 22;
/** From a box's right edge to the dot at which an arrow starts. */
export const DOT_INSET = 12;
/** An arrow's line stops this far from its box. */
export const ARROWHEAD = 8;
/** How far an arrow that points back swings out. */
export const SWING = 26;

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A box, by its top left corner. */
export interface Placed extends Point {
  readonly box: Box;
  readonly width: number;
  readonly height: number;
}

export function heightOf(box: Box): number {
  return HEAD_HEIGHT + box.rows.length * ROW_HEIGHT;
}

export function dotOf({ x, y, width }: Placed, row: number): Point {
  return { x: x + width - DOT_INSET, y: y + HEAD_HEIGHT + (row + 0.5) * ROW_HEIGHT };
}

/** Path data that runs level to `x`, and then bends to a point. */
export function bend(x: number, y: number, to: Point): string {
  const middle = (x + to.x) / 2;
  return `H${x}C${middle},${y} ${middle},${to.y} ${to.x},${to.y}`;
}

/** Path data that swings out to the right, passes under its own box, and enters the other from the right. */
export function turnBack(start: Point, from: Placed, to: Placed): string {
  const right = from.x + from.width;
  const end = { x: to.x + to.width + ARROWHEAD, y: to.y + HEAD_HEIGHT / 2 };
  const swing = ({ x, y }: Point): string =>
    `H${right}C${right + SWING},${start.y} ${Math.max(x, right) + SWING},${y} ${x},${y}`;
  if (to.x === from.x) return swing(end);
  const under = from.y + from.height + 5;
  return swing({ x: right, y: under }) + bend(from.x, under, end);
}

/**
 * The tops of things that stand one under another, in order, none above 0, each as near as it can be to
 * where it wants to be. Neighbours that would overlap form a group, which goes to the mean of their wishes.
 */
export function stackNear(things: readonly { wanted: number; height: number }[], gap: number): number[] {
  const groups: { total: number; count: number }[] = [];
  let below = 0;
  const offsets = things.map(({ wanted, height }) => {
    const group = { total: wanted - below, count: 1 };
    for (
      let last;
      (last = groups.at(-1)) && last.total / last.count > group.total / group.count;
      groups.pop()
    ) {
      group.total += last.total;
      group.count += last.count;
    }
    groups.push(group);
    below += height + gap;
    return below - height - gap;
  });
  const shifts = groups.flatMap(({ total, count }) => Array<number>(count).fill(Math.round(total / count)));
  return offsets.map((offset, index) => offset + Math.max(0, shifts[index]));
}
