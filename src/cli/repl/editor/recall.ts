import type { Draft } from "./draft.ts";

/** Moves a draft through the history. Changes to an entry last until the input is entered. */
export class Recall {
  private readonly texts: string[];
  private index: number;

  constructor(
    entries: readonly string[],
    private readonly draft: Draft,
  ) {
    this.texts = [...entries, ""];
    this.index = entries.length;
  }

  step(direction: -1 | 1): void {
    if (this.index + direction in this.texts) this.show(this.index + direction);
  }

  /** Goes to the newest entry that holds the text, from this one or else from the one before. */
  search(text: string, { skipsCurrent }: { readonly skipsCurrent: boolean }): boolean {
    const last = skipsCurrent ? this.index - 1 : this.index;
    const found = this.texts.findLastIndex(
      (each, index) => index <= last && each.includes(text) && !(skipsCurrent && each === this.draft.text),
    );
    if (found >= 0) this.show(found);
    return found >= 0;
  }

  private show(index: number): void {
    this.texts[this.index] = this.draft.text;
    this.index = index;
    this.draft.set(this.texts[index]);
  }
}
