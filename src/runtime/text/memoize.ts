const MAX_ENTRIES = 512;
const MAX_KEY_LENGTH = 1024;

/** Remembers what a parser made of recent texts. Its results must never change, since runs share them. */
export function memoize<Parsed>(parse: (text: string) => Parsed): (text: string) => Parsed {
  const known = new Map<string, Parsed>();
  return (text) => {
    if (text.length > MAX_KEY_LENGTH) return parse(text);
    let parsed = known.get(text);
    if (parsed === undefined) {
      if (known.size === MAX_ENTRIES) known.clear();
      known.set(text, (parsed = parse(text)));
    }
    return parsed;
  };
}
