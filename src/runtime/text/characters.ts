/** Python's classes of characters and its case mappings, from the engine's Unicode tables. */

/** Patterns with Unicode properties are slow to build, so each waits for its first use. */
function lazyPattern(source: string, flags = "u"): () => RegExp {
  let pattern: RegExp | undefined;
  return () => (pattern ??= new RegExp(source, flags));
}

export function isAscii(text: string): boolean {
  for (let index = 0; index < text.length; index++) if (text.charCodeAt(index) > 0x7f) return false;
  return true;
}

/** A test that needs the Unicode tables only for text outside ASCII. */
function matcher(ascii: RegExp, unicode: string): (text: string) => boolean {
  const pattern = lazyPattern(unicode);
  return (text) => ascii.test(text) || (!isAscii(text) && pattern().test(text));
}

export function isAsciiSpace(code: number): boolean {
  return code === 0x20 || (code >= 0x09 && code <= 0x0d);
}

export function isSpace(code: number): boolean {
  if (code <= 0x20) return code >= 0x1c || isAsciiSpace(code);
  return code >= 0x85 && (code === 0x85 || (code !== 0xfeff && /\s/.test(String.fromCharCode(code))));
}

/** Digits that are not decimal: superscripts, circled digits and the like. */
const OTHER_DIGITS =
  "²³¹\u1369-\u1371\u19da⁰⁴-⁹₀-₉①-⑨⑴-⑼⒈-⒐⓪⓵-⓽⓿❶-❾➀-➈➊-➒" +
  "\u{10a40}-\u{10a43}\u{10e60}-\u{10e68}\u{11052}-\u{1105a}\u{1f100}-\u{1f10a}";
const HAN_NUMERALS =
  "零一二三四五六七八九十百千万萬亿億兆壹贰貳貮弌弍弎弐叁参參叄肆伍陆陸柒漆捌玖拾什佰陌仟阡廿卄卅卌廾幺";

export const isAlpha = matcher(/^[a-z]+$/i, "^\\p{L}+$");
export const isAlphanumeric = matcher(/^[a-z\d]+$/i, "^[\\p{L}\\p{N}]+$");
export const isDecimal = matcher(/^\d+$/, "^\\p{Nd}+$");
export const isDigit = matcher(/^\d+$/, `^[\\p{Nd}${OTHER_DIGITS}]+$`);
export const isNumeric = matcher(/^\d+$/, `^[\\p{N}${HAN_NUMERALS}]+$`);
export const isIdentifier = matcher(/^[a-z_]\w*$/i, "^[\\p{XIDS}_]\\p{XIDC}*$");
export const isPrintable = matcher(/^[ -~]*$/, "^(?: |[^\\p{C}\\p{Z}])*$");

const hasLower = lazyPattern("\\p{Lowercase}");
const hasUpper = lazyPattern("\\p{Uppercase}");
const hasTitle = lazyPattern("\\p{Lt}");
const CASED_RUN = lazyPattern("\\p{Cased}+", "gu");
const TITLE_WORD = lazyPattern("^[\\p{Uppercase}\\p{Lt}]\\p{Lowercase}*$");

export function isLower(text: string): boolean {
  if (isAscii(text)) return /[a-z]/.test(text) && !/[A-Z]/.test(text);
  return hasLower().test(text) && !hasUpper().test(text) && !hasTitle().test(text);
}

export function isUpper(text: string): boolean {
  if (isAscii(text)) return /[A-Z]/.test(text) && !/[a-z]/.test(text);
  return hasUpper().test(text) && !hasLower().test(text) && !hasTitle().test(text);
}

const casedRuns = (text: string): RegExp => (isAscii(text) ? /[a-z]+/gi : CASED_RUN());

export function isTitle(text: string): boolean {
  return text.match(casedRuns(text))?.every((word) => TITLE_WORD().test(word)) ?? false;
}

/** JavaScript has no title case. It is upper case, but for digraphs, ligatures, Georgian and iota subscripts. */
function titleCase(char: string): string {
  if (char < "ß") return char.toUpperCase();
  const digraph = "ǄǅǆǇǈǉǊǋǌǱǲǳ".indexOf(char);
  if (digraph >= 0) return "ǅǈǋǲ"[Math.floor(digraph / 3)];
  if (/[\u10d0-\u10ff]/.test(char)) return char;
  const [first, ...rest] = char.toUpperCase();
  if (rest.length === 0 || char === "ŉ") return char.toUpperCase();
  if (!char.normalize("NFD").endsWith("\u0345")) return first + rest.join("").toLowerCase();
  const subscripted = `${first}${rest.slice(0, -1).join("")}\u0345`;
  return rest.length === 1 && subscripted.normalize().length === 1 ? subscripted.normalize() : subscripted;
}

export function capitalize(text: string): string {
  const [first = ""] = text;
  return titleCase(first) + text.toLowerCase().slice(first.toLowerCase().length);
}

export function title(text: string): string {
  return text.replace(casedRuns(text), capitalize);
}

export function swapCase(text: string): string {
  const lowered = text.toLowerCase();
  let offset = 0;
  // Lower case is taken from the whole text, because a sigma's depends on its neighbours.
  return Array.from(text, (char) => {
    const lower = lowered.slice(offset, (offset += char.toLowerCase().length));
    return isUpper(char) ? lower : isLower(char) ? char.toUpperCase() : char;
  }).join("");
}

export function caseFold(text: string): string {
  return text.toLowerCase().replace(/[^\0-\x7fı]/gu, (char) => {
    const upper = char.toUpperCase();
    const isCherokee = /[\u13a0-\u13f5]/.test(upper);
    return isCherokee ? upper : Array.from(upper, (part) => part.toLowerCase()).join("");
  });
}

/** Spells every decimal digit and space as its ASCII form, which is how `int` and `float` read text. */
export function toAsciiNumeral(text: string): string {
  return text.replace(/[^\0-\x7f]/gu, (char) => {
    const code = char.codePointAt(0) as number;
    if (!isDecimal(char)) return isSpace(code) ? " " : "?";
    // Unicode keeps each script's digits together, from zero to nine.
    let zero = code;
    while (isDecimal(String.fromCodePoint(zero - 1))) zero--;
    return String((code - zero) % 10);
  });
}
