/** `%` formatting, of str and of bytes. */
import { callSpecial } from "../protocols/call.ts";
import { findFloat, findInt, toFloat, truncatedInt } from "../protocols/convert.ts";
import { ascii, CONVERSIONS } from "../protocols/display.ts";
import { getItem } from "../protocols/items.ts";
import type { Runtime } from "../runtime.ts";
import { OverflowError, pyError, typeError, valueError } from "../values/exception.ts";
import type { Value } from "../values/object.ts";
import { asInt, asStr, PyBytes, typeName, typeOf } from "../values/scalars.ts";
import { PyTuple } from "../values/sequences.ts";
import { codePointLength, truncate } from "./code-points.ts";
import { characterOf, layOutFloat, layOutInt, pad, type FormatSpec } from "./format-spec.ts";
import { memoize } from "./memoize.ts";

interface Directive {
  /** Null if its bracket is never closed. */
  readonly key: string | undefined | null;
  readonly takesWidth: boolean;
  readonly takesPrecision: boolean;
  /** Its code is empty if the template ends first. */
  readonly spec: FormatSpec;
  /** Where its code is in the template. */
  readonly index: number;
}

const DIRECTIVE = /([-+ #0]*)(\*|\d*)(?:\.(\*|\d*))?[hlL]?(.?)/suy;

function parseDirective(template: string, start: number): Directive {
  let at = start;
  let key: Directive["key"];
  if (template[at] === "(") {
    let depth = 0;
    do depth += template[at] === "(" ? 1 : template[at] === ")" ? -1 : 0;
    while (++at < template.length && depth > 0);
    key = depth > 0 ? null : template.slice(start + 1, at - 1);
  }
  DIRECTIVE.lastIndex = at;
  const [whole, flags, width, precision, code] = DIRECTIVE.exec(template) as string[];
  if (Number(width) >= 2 ** 63) throw valueError("width too big");
  if (Number(precision) >= 2 ** 31) throw valueError("precision too big");
  const padsWithZeros = flags.includes("0") && !flags.includes("-");
  const spec: FormatSpec = {
    fill: padsWithZeros ? "0" : " ",
    align: flags.includes("-") ? "<" : "",
    sign: flags.includes("+") ? "+" : flags.includes(" ") ? " " : "",
    dropsNegativeZero: false,
    alternate: flags.includes("#"),
    padsWithZeros,
    width: Number(width) || -1,
    grouping: "",
    precision: precision === undefined ? -1 : Number(precision) || 0,
    code,
  };
  const index = at + whole.length - code.length;
  return { key, takesWidth: width === "*", takesPrecision: precision === "*", spec, index };
}

const parseTemplate = memoize((template): readonly (string | Directive)[] => {
  const pieces: (string | Directive)[] = [];
  let at = 0;
  for (let mark = template.indexOf("%"); mark >= 0; mark = template.indexOf("%", at)) {
    if (mark > at) pieces.push(template.slice(at, mark));
    const piece = template[mark + 1] === "%" ? "%" : parseDirective(template, mark + 1);
    pieces.push(piece);
    at = typeof piece === "string" ? mark + 2 : piece.index + piece.spec.code.length;
  }
  if (at < template.length) pieces.push(template.slice(at));
  return pieces;
});

function starred(value: Value): number {
  const count = asInt(value);
  if (count === undefined) throw typeError("* wants int");
  return Number(count);
}

function withWidth(spec: FormatSpec, width: number): FormatSpec {
  return width < 0 ? { ...spec, width: -width, align: "<", fill: " " } : { ...spec, width };
}

function character(rt: Runtime, value: Value): string {
  const text = asStr(value);
  if (text !== undefined && codePointLength(text) === 1) return text;
  const code = findInt(rt, value);
  if (code === undefined) throw typeError("%c requires int or char");
  return characterOf(code);
}

function byte(rt: Runtime, value: Value): string {
  if (value instanceof PyBytes && value.value.length === 1) return value.value;
  const code = findInt(rt, value);
  if (code === undefined) throw typeError("%c requires an integer in range(256) or a single byte");
  if (code < 0 || code > 255) throw pyError(OverflowError, "%c arg not in range(256)");
  return characterOf(code);
}

function bytesText(rt: Runtime, value: Value): string {
  const bytes = value instanceof PyBytes ? value : callSpecial(rt, value, "__bytes__");
  if (bytes instanceof PyBytes) return bytes.value;
  throw typeError(
    `%b requires a bytes-like object, or an object that implements __bytes__, not '${typeName(value)}'`,
  );
}

function layOutText({ precision, width, align }: FormatSpec, text: string): string {
  return pad(precision < 0 ? text : truncate(text, precision), width, align || ">");
}

/** Undefined for an unknown code. */
function convert(rt: Runtime, spec: FormatSpec, value: Value, isBytes: boolean): string | undefined {
  const { code } = spec;
  switch (code) {
    case "s":
      return layOutText(spec, isBytes ? bytesText(rt, value) : CONVERSIONS.s(rt, value));
    case "b":
      return isBytes ? layOutText(spec, bytesText(rt, value)) : undefined;
    case "r":
    case "a":
      return layOutText(spec, (isBytes ? ascii : CONVERSIONS[code])(rt, value));
    case "c":
      return pad((isBytes ? byte : character)(rt, value), spec.width, spec.align || ">");
    case "d":
    case "i":
    case "u":
    case "o":
    case "x":
    case "X": {
      const isDecimal = code === "d" || code === "i" || code === "u";
      const int = isDecimal ? (asInt(value) ?? truncatedInt(rt, value)) : findInt(rt, value);
      if (int !== undefined) return layOutInt(rt, spec, int, spec.precision);
      const wanted = isDecimal ? "a real number" : "an integer";
      throw typeError(`%${code} format: ${wanted} is required, not ${typeName(value)}`);
    }
    default: {
      if (!"eEfFgG".includes(code)) return undefined;
      const float = isBytes ? findFloat(rt, value) : toFloat(rt, value);
      if (float === undefined) throw typeError(`float argument required, not ${typeName(value)}`);
      return layOutFloat(spec, float);
    }
  }
}

function unknownCode(template: string, { spec, index }: Directive): Value {
  const point = spec.code.codePointAt(0) as number;
  const shown = `'${point >= 31 && point < 127 ? spec.code : "?"}' (0x${point.toString(16)})`;
  return valueError(
    `unsupported format character ${shown} at index ${codePointLength(template.slice(0, index))}`,
  );
}

function isMapping(operand: Value, isBytes: boolean): boolean {
  if (operand instanceof PyTuple || asStr(operand) !== undefined) return false;
  return !(isBytes && operand instanceof PyBytes) && typeOf(operand).lookup("__getitem__") !== undefined;
}

export function percentFormat(rt: Runtime, template: string, operand: Value, isBytes = false): string {
  let args = operand instanceof PyTuple ? operand.items : [operand];
  let used = 0;
  const take = (): Value => {
    if (used === args.length) throw typeError("not enough arguments for format string");
    return args[used++];
  };
  let text = "";
  for (const piece of parseTemplate(template)) {
    if (typeof piece === "string") {
      text += piece;
      continue;
    }
    const { key } = piece;
    if (key !== undefined) {
      if (!isMapping(operand, isBytes)) throw typeError("format requires a mapping");
      if (key === null) throw valueError("incomplete format key");
      args = [getItem(rt, operand, isBytes ? new PyBytes(key) : key)];
      used = 0;
    }
    let spec = piece.takesWidth ? withWidth(piece.spec, starred(take())) : piece.spec;
    if (piece.takesPrecision) spec = { ...spec, precision: Math.max(starred(take()), 0) };
    if (spec.code === "") throw valueError("incomplete format");
    const converted = convert(rt, spec, take(), isBytes);
    if (converted === undefined) throw unknownCode(template, piece);
    text += converted;
  }
  if (used < args.length && !isMapping(operand, isBytes)) {
    throw typeError(`not all arguments converted during ${isBytes ? "bytes" : "string"} formatting`);
  }
  return text;
}
