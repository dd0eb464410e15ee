/** One timeline, or two side by side, as the terminal shows them. */
import { errorText } from "../../lab/compare/lines.ts";
import { behaveAlike } from "../../lab/compare/outcomes.ts";
import { escapeControls } from "../../lab/escape.ts";
import { alignEvents, type Alignment } from "../../lab/trace/align.ts";
import type { Trace, TraceEvent } from "../../lab/trace/trace.ts";
import { widthOf } from "../terminal/width.ts";
import { filled, indented, sideBySide, type Canvas } from "./layout.ts";

const GAP = "  ";
const LEAST_COLUMN = 20;

export function renderTimelines(traces: readonly Trace[], { width, paint }: Canvas): string {
  const [left, right] = traces;
  const { rows, divergence }: Alignment = right
    ? alignEvents(left, right)
    : { rows: left.events.map((_, index) => [index, null]), divergence: null };
  const placeOf = ({ file, line }: TraceEvent): string =>
    file === left.file ? String(line) : escapeControls(`${file.replace(/.*[\\/]/, "")}:${line}`);
  const margin = traces
    .flatMap(({ events }) => events)
    .reduce((most, event) => Math.max(most, widthOf(placeOf(event))), 4);
  const column = Math.max(LEAST_COLUMN, Math.floor((width - margin) / traces.length) - GAP.length);
  const widths = [margin, ...traces.map(() => column)];

  const row = (place: string, cells: readonly string[]): string[] => {
    const blocks = cells.map((cell) => {
      if (widthOf(cell) <= column) return [cell];
      const [first, ...rest] = filled(cell.split(" "), column - 2);
      return [first, ...indented(rest)];
    });
    return sideBySide([[paint("dim", " ".repeat(margin - widthOf(place)) + place)], ...blocks], widths, GAP);
  };
  const cell = (event: TraceEvent | undefined, place: string): string => {
    if (!event) return "";
    const text = escapeControls(event.text).replaceAll("\n", "\\n");
    const painted = event.label ? text.replace(event.label, (label) => paint("cyan", label)) : text;
    return placeOf(event) === place ? painted : `(line ${placeOf(event)}) ${painted}`;
  };
  const whole = margin + traces.length * (GAP.length + column);
  const body = rows.flatMap((indexes, at) => {
    const events = traces.map((each, side) =>
      indexes[side] === null ? undefined : each.events[indexes[side]],
    );
    const place = placeOf((events[0] ?? events[1]) as TraceEvent);
    const mark =
      at === divergence ? [paint(["bold", "yellow"], "──── first divergence ".padEnd(whole, "─"))] : [];
    return [
      ...mark,
      ...row(
        place,
        events.map((event) => cell(event, place)),
      ),
    ];
  });

  const endings = traces.map(({ error, exitStatus }) =>
    error
      ? escapeControls(errorText(error)).replaceAll("\n", "\\n")
      : `finished${exitStatus ? ` with status ${exitStatus}` : ""}`,
  );
  return `${[
    ...row(
      "line",
      traces.map(({ binding }) => paint("bold", binding)),
    ),
    paint("dim", widths.map((each) => "─".repeat(each)).join(GAP)),
    ...(body.length > 0
      ? body
      : row(
          "",
          traces.map(() => "no binding events"),
        )),
    ...row("end", endings),
    ...remarks(traces, divergence).flatMap((remark) => ["", ...filled(remark.split(" "), width)]),
  ].join("\n")}\n`;
}

function remarks(traces: readonly Trace[], divergence: number | null): string[] {
  const [left, right] = traces;
  const stops = [...new Set(traces.flatMap(({ stopped }) => stopped ?? []))];
  if (!right) return stops;
  const isSame = behaveAlike(left, right);
  if (divergence === null)
    return [...stops, `The timelines do not diverge${isSame ? "" : " so far, but the outcomes differ"}.`];
  return [...stops, ...(isSame ? ["The outcome is the same under both."] : [])];
}
