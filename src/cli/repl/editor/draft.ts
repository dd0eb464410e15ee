const WORD_BEFORE = /[\p{L}\p{N}_]*[^\p{L}\p{N}_]*$/u;
const WORD_AFTER = /^[^\p{L}\p{N}_]*[\p{L}\p{N}_]*/u;
/** Longer than any character or word that one key should cross. */
const REACH = 200;

let segmenter: Intl.Segmenter | undefined;

/** The characters of a text as a reader sees them: an accent stays with its letter. */
export function graphemes(text: string): string[] {
  if (/^[\0-\x7f]*$/.test(text)) return [...text];
  return Array.from((segmenter ??= new Intl.Segmenter()).segment(text), ({ segment }) => segment);
}

/** The text that is being edited, and the cursor's offset in it. */
export class Draft {
  text = "";
  cursor = 0;

  get before(): string {
    return this.text.slice(0, this.cursor);
  }

  get after(): string {
    return this.text.slice(this.cursor);
  }

  get lineStart(): number {
    return this.before.lastIndexOf("\n") + 1;
  }

  get lineEnd(): number {
    const end = this.text.indexOf("\n", this.cursor);
    return end < 0 ? this.text.length : end;
  }

  get lineBefore(): string {
    return this.text.slice(this.lineStart, this.cursor);
  }

  get previousCharacter(): number {
    return this.cursor - (graphemes(this.before.slice(-REACH)).at(-1)?.length ?? 0);
  }

  get nextCharacter(): number {
    return this.cursor + (graphemes(this.after.slice(0, REACH)).at(0)?.length ?? 0);
  }

  get previousWord(): number {
    return this.startOf(WORD_BEFORE);
  }

  get nextWord(): number {
    return this.cursor + (WORD_AFTER.exec(this.after)?.[0].length ?? 0);
  }

  /** Where a pattern that ends at the cursor begins. */
  startOf(pattern: RegExp): number {
    return this.cursor - (pattern.exec(this.before.slice(-REACH))?.[0].length ?? 0);
  }

  set(text: string, cursor = text.length): void {
    this.text = text;
    this.cursor = cursor;
  }

  insert(text: string): void {
    this.set(this.before + text + this.after, this.cursor + text.length);
  }

  /** Removes the text between the cursor and an offset, and gives it. */
  removeTo(offset: number): string {
    const [start, end] = [Math.min(offset, this.cursor), Math.max(offset, this.cursor)];
    const removed = this.text.slice(start, end);
    this.set(this.text.slice(0, start) + this.text.slice(end), start);
    return removed;
  }

  /** False if there is no line that way. */
  moveLine(direction: -1 | 1): boolean {
    const target = direction < 0 ? this.lineStart - 1 : this.lineEnd + 1;
    if (target < 0 || target > this.text.length) return false;
    const column = graphemes(this.lineBefore).length;
    this.cursor = target;
    const line = this.text.slice(this.lineStart, this.lineEnd);
    this.cursor = this.lineStart + graphemes(line).slice(0, column).join("").length;
    return true;
  }
}
