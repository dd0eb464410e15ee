import type { Source } from "../lexer/source.ts";
import { tokenize } from "../lexer/tokenize.ts";
import { spanOf } from "../lexer/tokens.ts";

/** The lines that end in a comment with `# bindlab: ignore`. The same words in a string do not count. */
export function silencedLines(source: Source): ReadonlySet<number> {
  const marks = [...source.text.matchAll(/#[ \t]*bindlab:[ \t]*ignore(?![\w-])/g)].map(({ index }) => index);
  const strings =
    marks.length > 0
      ? tokenize(source)
          .filter(({ image }) => image.includes("#"))
          .map(spanOf)
      : [];
  const comments = marks.filter((at) => !strings.some(({ start, end }) => start <= at && at < end));
  return new Set(comments.map((at) => source.line(at)));
}
