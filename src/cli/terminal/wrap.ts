/** Fills lines with a text's words. The lines after the first start with `hanging`. */
export function wrap(text: string, width: number, indent = "", hanging = indent): string[] {
  const [first, ...rest] = text.split(" ");
  const lines = [indent + first];
  for (const word of rest) {
    if (lines[lines.length - 1].length + 1 + word.length > width) lines.push(hanging + word);
    else lines[lines.length - 1] += ` ${word}`;
  }
  return lines;
}
