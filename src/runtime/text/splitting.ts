/** Cutting text into parts. A `limit` is the most cuts to make, and may be infinite. */

export type SpaceTest = (code: number) => boolean;

export function splitOnSpace(text: string, limit: number, isSpace: SpaceTest): string[] {
  const parts: string[] = [];
  for (let at = 0; at < text.length; at++) {
    if (isSpace(text.charCodeAt(at))) continue;
    const start = at;
    if (parts.length === limit) at = text.length;
    while (at < text.length && !isSpace(text.charCodeAt(at))) at++;
    parts.push(text.slice(start, at));
  }
  return parts;
}

export function splitOn(text: string, separator: string, limit: number): string[] {
  // The engine's own `split` is a call into its C++ runtime, which pays only for a long text.
  if (limit >= text.length && text.length > 200) return text.split(separator);
  const parts: string[] = [];
  let start = 0;
  for (
    let at;
    parts.length < limit && (at = text.indexOf(separator, start)) >= 0;
    start = at + separator.length
  ) {
    parts.push(text.slice(start, at));
  }
  parts.push(text.slice(start));
  return parts;
}

export function splitOnSpaceFromEnd(text: string, limit: number, isSpace: SpaceTest): string[] {
  const parts: string[] = [];
  for (let at = text.length; at > 0; at--) {
    if (isSpace(text.charCodeAt(at - 1))) continue;
    const end = at;
    if (parts.length === limit) at = 0;
    while (at > 0 && !isSpace(text.charCodeAt(at - 1))) at--;
    parts.push(text.slice(at, end));
  }
  return parts.reverse();
}

export function splitOnFromEnd(text: string, separator: string, limit: number): string[] {
  const parts: string[] = [];
  let end = text.length;
  while (parts.length < limit && end >= separator.length) {
    const at = text.lastIndexOf(separator, end - separator.length);
    if (at < 0) break;
    parts.push(text.slice(at + separator.length, end));
    end = at;
  }
  parts.push(text.slice(0, end));
  return parts.reverse();
}

/** `lineEnd` must have the global flag. */
export function splitLines(text: string, lineEnd: RegExp, keepsEnds: boolean): string[] {
  const lines: string[] = [];
  let start = 0;
  for (const { 0: end, index } of text.matchAll(lineEnd)) {
    lines.push(text.slice(start, keepsEnds ? index + end.length : index));
    start = index + end.length;
  }
  if (start < text.length) lines.push(text.slice(start));
  return lines;
}
