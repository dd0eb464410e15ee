import { escapeControls } from "../../lab/escape.ts";
import type { Place } from "../../survey/finding.ts";
import { widthOf } from "../terminal/width.ts";

const ELLIPSIS = "...";

/** A path or a message, safe to show on one line. */
export function printable(text: string): string {
  return escapeControls(text).replaceAll("\n", "\\n");
}

export function clip(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  const chars = [...text].slice(0, width);
  while (chars.length > 0 && widthOf(chars.join("")) > width - ELLIPSIS.length) chars.pop();
  return chars.join("") + ELLIPSIS;
}

/** Lines of source without their common indent, each cut to a width so that its place stays in view. */
export function excerpts(places: readonly Place[], width: number): string[] {
  const indent = Math.min(...places.map(({ source }) => source.length - source.trimStart().length));
  const shown = (chars: readonly string[]): string => printable(chars.join("").replaceAll("\t", "    "));
  return places.map(({ source, column }) => {
    const chars = [...source];
    const whole = shown(chars.slice(indent));
    const isInView = widthOf(shown(chars.slice(indent, column))) < width * 0.75;
    if (widthOf(whole) <= width || isInView) return clip(whole, width);
    const start = Math.max(indent, Math.min(column, chars.length) - Math.floor(width / 2));
    return clip(ELLIPSIS + shown(chars.slice(start)).trimStart(), width);
  });
}

/** Rows with the first cell to the left, and the others to the right. */
export function table(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, at) => Math.max(...rows.map((row) => (row.at(at) ?? "").length)));
  return rows.map((row) =>
    row.map((cell, at) => (at === 0 ? cell.padEnd(widths[at]) : cell.padStart(widths[at]))).join("   "),
  );
}
