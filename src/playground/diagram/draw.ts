import { svg } from "../dom.ts";
import { ARROWHEAD, DOT_INSET, HEAD_HEIGHT, ROW_HEIGHT, type Placed } from "./geometry.ts";
import { arrange, type Arrow, type Picture } from "./layout.ts";
import type { Box, Row, Scene } from "./scene.ts";

const MARGIN = 8;
const PADDING = 8;
const SPACE = 6;
/** Small text is this fraction of the rest, as in diagram.css. */
const SMALL = 10.5 / 13;
/** A picture that would have to shrink further scrolls instead. */
const LEAST_SCALE = 0.68;
const COLUMN_GAPS = { roomy: 46, tight: 30 };

/** Draws scenes in one style and at one scale, so that each fits a width. */
export function draw(scenes: readonly Scene[], room: number): SVGSVGElement[] {
  const measure = textMeasure();
  const widthOf = (box: Box): number => boxWidth(box, measure);
  const fit = (pictures: Picture[]): number =>
    Math.min(1, ...pictures.map(({ width }) => room / (width + 2 * MARGIN)));
  const roomy = scenes.map((scene) => arrange(scene, widthOf, COLUMN_GAPS.roomy));
  const pictures =
    fit(roomy) === 1 ? roomy : scenes.map((scene) => arrange(abridged(scene), widthOf, COLUMN_GAPS.tight));
  const scale = Math.max(LEAST_SCALE, fit(pictures));
  return pictures.map((picture, index) =>
    drawPicture(picture, `picture-${index}`, scale, describe(scenes[index])),
  );
}

function drawPicture(picture: Picture, name: string, scale: number, description: string): SVGSVGElement {
  const [width, height] = [picture.width + 2 * MARGIN, picture.height + 2 * MARGIN];
  const viewBox = `${-MARGIN} ${-MARGIN} ${width} ${height}`;
  const size = { viewBox, width: Math.floor(width * scale), height: Math.ceil(height * scale) };
  return svg(
    "svg",
    { ...size, role: "img", "aria-label": description },
    svg("defs", {}, arrowhead(`${name}-plain`, "plain"), arrowhead(`${name}-focus`, "focus")),
    ...picture.boxes.map(drawBox),
    ...picture.arrows.map((arrow) => drawArrow(arrow, name)),
  );
}

/** Parameter lists make the widest boxes, and are the easiest to do without. */
function abridged({ frames, objects }: Scene): Scene {
  const abridge = (box: Box): Box =>
    box.kind === "function" ? { ...box, title: box.title.replace(/\([^)].*/, "(…)") } : box;
  return { frames, objects: objects.map(abridge) };
}

type Measure = (text: string | undefined) => number;

let canvas: CanvasRenderingContext2D | null | undefined;

function textMeasure(): Measure {
  const context = (canvas ??= document.createElement("canvas").getContext("2d"));
  if (context) context.font = `13px ${getComputedStyle(document.body).getPropertyValue("--mono")}`;
  return (text) => (text ? (context?.measureText(text).width ?? text.length * 8) + SPACE : 0);
}

function boxWidth({ title, tag, rows }: Box, measure: Measure): number {
  const rowWidth = ({ name, remark, text, target }: Row): number =>
    measure(name) + measure(remark) * SMALL + (target ? DOT_INSET + SPACE : measure(text));
  return Math.ceil(Math.max(measure(title) + measure(tag) * SMALL, ...rows.map(rowWidth))) + 2 * PADDING;
}

function drawBox({ box, x, y, width, height }: Placed): SVGElement {
  const outline = { width, height, rx: box.kind === "variable" ? 11 : 6 };
  const headline = HEAD_HEIGHT / 2;
  return svg(
    "g",
    {
      class: `box ${box.kind}${box.isFocus ? " focus" : ""}`,
      transform: `translate(${x} ${y})`,
      "data-id": box.id,
    },
    svg("rect", { class: "head", ...outline }),
    box.rows.length > 0 && svg("path", { class: "body", d: bodyPath(width, height, outline.rx) }),
    svg("text", { class: "title", x: PADDING, y: headline }, box.title),
    svg("text", { class: "small end", x: width - PADDING, y: headline }, box.tag),
    ...box.rows.flatMap((row, index) => drawRow(row, HEAD_HEIGHT + index * ROW_HEIGHT, width)),
    svg("rect", { class: "outline", ...outline }),
  );
}

/** The part under the head: square above, and round below. */
function bodyPath(width: number, height: number, radius: number): string {
  const corner = `a${radius},${radius} 0 0 1`;
  return `M0,${HEAD_HEIGHT}H${width}V${height - radius}${corner} ${-radius},${radius}H${radius}${corner} ${-radius},${-radius}Z`;
}

function drawRow({ name, remark, text = "" }: Row, top: number, width: number): SVGElement[] {
  const y = top + ROW_HEIGHT / 2;
  const aside = remark !== undefined && svg("tspan", { class: "small", dx: name ? SPACE : 0 }, remark);
  return [
    svg("path", { class: "rule", d: `M0,${top}H${width}` }),
    svg("text", { x: PADDING, y }, name, aside),
    svg("text", { class: "value end", x: width - PADDING, y }, text),
  ];
}

function drawArrow({ from, to, start, path }: Arrow, name: string): SVGElement {
  const look = to.isFocus ? "focus" : "plain";
  return svg(
    "g",
    { class: `arrow ${look} from-${from.kind}`, "data-from": from.id, "data-to": to.id },
    svg("path", { d: path, "marker-end": `url(#${name}-${look})` }),
    svg("circle", { cx: start.x, cy: start.y, r: 3 }),
  );
}

function arrowhead(id: string, look: string): SVGElement {
  const size = { markerWidth: ARROWHEAD, markerHeight: ARROWHEAD, markerUnits: "userSpaceOnUse" };
  return svg(
    "marker",
    { id, class: `arrow ${look}`, viewBox: "0 0 10 10", refX: 0.5, refY: 5, orient: "auto", ...size },
    svg("polygon", { points: "0,0 10,5 0,10" }),
  );
}

/** The picture in words, for a screen reader. */
function describe({ frames, objects }: Scene): string {
  const nameOf = (box: Box | undefined): string => `${box?.title} ${box?.tag}`.trim();
  const valueOf = ({ text, target }: Row) =>
    target ? nameOf(objects.find(({ id }) => id === target)) : text;
  const rowText = (row: Row): string => [row.name, row.remark, valueOf(row)].filter(Boolean).join(" ");
  return [...frames, ...objects]
    .map((box) => `${nameOf(box)}: ${box.rows.map(rowText).join(", ")}.`)
    .join(" ");
}
