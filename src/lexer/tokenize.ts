import type { IToken } from "chevrotain";
import { Layout } from "./layout.ts";
import { scan } from "./scanner.ts";
import { retagByContext } from "./soft-keywords.ts";
import type { Source } from "./source.ts";

/** The parser's tokens for a source. Throws SourceError. */
export function tokenize(source: Source): IToken[] {
  const { tokens, errors } = scan(source.text);
  const layout = new Layout(source);
  for (const token of tokens) layout.add(token);
  if (errors.length > 0) layout.reject(errors[0].offset);
  return retagByContext(layout.finish());
}
