import type { Program } from "../binding/program.ts";
import { analyse } from "../binding/resolve.ts";
import type * as sites from "../binding/sites.ts";
import { Source } from "../lexer/source.ts";
import { SourceError } from "../lexer/syntax-error.ts";
import type { Parsed, Site } from "./types.ts";

export function parseProgram(file: string, code: string): Parsed {
  const source = new Source(file, code);
  try {
    const program = analyse(source);
    const inOrder = sitesOf(program).sort((a, b) => a.span.start - b.span.start);
    const describe = ({ kind, name, span }: sites.Site): Site => ({
      kind,
      name,
      file,
      ...source.position(span.start),
    });
    return { error: null, body: program.body, sites: inOrder.map(describe) };
  } catch (thrown) {
    if (!(thrown instanceof SourceError)) throw thrown;
    const { type, message, span } = thrown;
    return { error: { type, message, ...source.position(span.start) }, body: [], sites: [] };
  }
}

function sitesOf({ scopes, defaultSites, loopSites, attributeSites }: Program): sites.Site[] {
  const names = [...scopes.values()]
    .filter(({ isClosure }) => isClosure)
    .flatMap(({ free }) => [...free.values()]);
  return [...defaultSites.values(), ...names, ...[...loopSites.values(), ...attributeSites.values()].flat()];
}
