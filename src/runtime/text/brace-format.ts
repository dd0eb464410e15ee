/** `str.format` and `str.format_map`. */
import { getAttribute } from "../protocols/attributes.ts";
import { CONVERSIONS, format } from "../protocols/display.ts";
import { getItem } from "../protocols/items.ts";
import type { Runtime } from "../runtime.ts";
import { IndexError, pyError, valueError } from "../values/exception.ts";
import type { Value } from "../values/object.ts";
import { memoize } from "./memoize.ts";

/** A number for a position, or else a name. It is empty for automatic numbering. */
type Key = string | number;

/** A fault in a template is raised only when formatting gets that far. */
interface Fault {
  readonly fault: string;
}

type Step = Fault | { readonly attribute: string } | { readonly item: Key };

export interface Field {
  readonly name: string;
  readonly first: Key;
  readonly steps: readonly Step[];
  readonly conversion: string | undefined;
  readonly spec: string;
}

type Piece = string | Field | Fault;

const toKey = (text: string): Key => (/^\d+$/.test(text) ? Number(text) : text);

function parseStep([, attribute, item, close]: readonly (string | undefined)[]): Step {
  if (attribute === "" || (item === "" && close)) return { fault: "Empty attribute in format string" };
  if (attribute !== undefined) return { attribute };
  if (item === undefined) return { fault: "Only '.' or '[' may follow ']' in format field specifier" };
  return close ? { item: toKey(item) } : { fault: "Missing ']' in format string" };
}

export function parseFieldName(name: string): Pick<Field, "first" | "steps"> {
  const end = name.search(/[.[]|$/);
  const steps = Array.from(name.slice(end).matchAll(/\.([^.[]*)|\[([^\]]*)(\]?)|./gs), parseStep);
  return { first: toKey(name.slice(0, end)), steps };
}

const FIELD_NAME = /(?:\[[^\]]*\]?|[^{}:!])*/y;

/** Reads the field whose name begins at `start`. Gives the place after it too. */
function parseField(template: string, start: number): [Field | Fault, number] {
  const fail = (fault: string): [Fault, number] => [{ fault }, template.length];
  FIELD_NAME.lastIndex = start;
  const [name] = FIELD_NAME.exec(template) as string[];
  let at = start + name.length;
  if (at === template.length) return fail("expected '}' before end of string");
  if (template[at] === "{") return fail("unexpected '{' in field name");
  let conversion: string | undefined;
  if (template[at] === "!") {
    conversion = template.at(at + 1);
    if (conversion === undefined) return fail("end of string while looking for conversion specifier");
    at += 2;
    if (!":}".includes(template.charAt(at))) return fail("expected ':' after conversion specifier");
  }
  const specStart = template[at] === ":" ? at + 1 : at;
  for (let depth = 1; at < template.length; at++) {
    if (template[at] === "{") depth++;
    else if (template[at] === "}" && --depth === 0) {
      return [{ name, ...parseFieldName(name), conversion, spec: template.slice(specStart, at) }, at + 1];
    }
  }
  return fail("unmatched '{' in format spec");
}

export const parseTemplate = memoize((template): readonly Piece[] => {
  const pieces: Piece[] = [];
  const braces = /[{}]/g;
  let at = 0;
  for (let match; (match = braces.exec(template)); braces.lastIndex = at) {
    const { 0: brace, index } = match;
    const isDoubled = template[index + 1] === brace;
    if (!isDoubled && (brace === "}" || index + 1 === template.length)) {
      return [...pieces, { fault: `Single '${brace}' encountered in format string` }];
    }
    const literal = template.slice(at, isDoubled ? index + 1 : index);
    if (literal) pieces.push(literal);
    if (isDoubled) at = index + 2;
    else [pieces[pieces.length], at] = parseField(template, index + 1);
  }
  if (at < template.length) pieces.push(template.slice(at));
  return pieces;
});

class Filler {
  private nextIndex = 0;
  private isNumberedByHand = false;

  constructor(
    private readonly rt: Runtime,
    private readonly args: readonly Value[] | undefined,
    private readonly keywords: Value,
  ) {}

  fill(template: string, depth: number): string {
    if (depth > 1) throw valueError("Max string recursion exceeded");
    let text = "";
    for (const piece of parseTemplate(template)) {
      if (typeof piece === "string") text += piece;
      else if ("fault" in piece) throw valueError(piece.fault);
      else {
        const value = this.convert(this.valueOf(piece), piece.conversion);
        text += format(
          this.rt,
          value,
          piece.spec.includes("{") ? this.fill(piece.spec, depth + 1) : piece.spec,
        );
      }
    }
    return text;
  }

  private convert(value: Value, conversion: string | undefined): Value {
    if (conversion === undefined) return value;
    if (conversion === "r" || conversion === "s" || conversion === "a")
      return CONVERSIONS[conversion](this.rt, value);
    const isVisible = conversion > " " && conversion < "\x7f";
    const shown = isVisible ? conversion : `\\x${conversion.charCodeAt(0).toString(16)}`;
    throw valueError(`Unknown conversion specifier ${shown}`);
  }

  private valueOf({ first, steps }: Field): Value {
    const { rt } = this;
    let value =
      typeof first === "number" || first === "" ? this.positional(first) : getItem(rt, this.keywords, first);
    for (const step of steps) {
      if ("fault" in step) throw valueError(step.fault);
      value = "item" in step ? getItem(rt, value, step.item) : getAttribute(rt, value, step.attribute);
    }
    return value;
  }

  private positional(key: number | ""): Value {
    if (key !== "") this.isNumberedByHand = true;
    const index = key === "" ? this.nextIndex++ : key;
    if (this.isNumberedByHand && this.nextIndex > 0) {
      const modes = ["automatic field numbering", "manual field specification"];
      if (key === "") modes.reverse();
      throw valueError(`cannot switch from ${modes.join(" to ")}`);
    }
    if (!Number.isSafeInteger(index)) throw valueError("Too many decimal digits in format string");
    if (!this.args) throw valueError("Format string contains positional fields");
    if (index < this.args.length) return this.args[index];
    throw pyError(IndexError, `Replacement index ${index} out of range for positional args tuple`);
  }
}

/** `format_map` has no `args`. */
export function braceFormat(
  rt: Runtime,
  template: string,
  args: readonly Value[] | undefined,
  keywords: Value,
): string {
  return new Filler(rt, args, keywords).fill(template, 0);
}
