/** The engine's one copy of a text. It compares two such copies by address, and any other two by content. */
export function interned(text: string): string {
  const holder: Record<string, true> = Object.create(null);
  holder[text] = true;
  return Object.keys(holder)[0];
}
