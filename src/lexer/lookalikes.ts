/** Characters that word processors and web pages put in place of the ones that Python needs. */
const LOOKALIKES: readonly (readonly [RegExp, string])[] = [
  [/[“”„‟«»″]/, '"'],
  [/[‘’‚‛′´]/, "'"],
  [/[‐-―−]/, "-"],
  [/×/, "*"],
  [/÷/, "/"],
  [/≤/, "<="],
  [/≥/, ">="],
  [/≠/, "!="],
  [/→/, "->"],
];

/** How to mend the first such character in a text, if it has one. */
export function mendForLookalike(text: string): string | undefined {
  for (const [char] of text.matchAll(/[^\0-\x7f]/gu)) {
    const plain = LOOKALIKES.find(([pattern]) => pattern.test(char))?.[1] ?? char.normalize("NFKC");
    if (plain === '"' || plain === "'")
      return `Replace the curly quote ${char} with a straight one: ${plain}`;
    if (/^[!-/:-@[-`{-~]+$/.test(plain)) return `Replace ${char} with ${plain}`;
  }
  return undefined;
}
