import type { PyDict } from "../../runtime/values/dict.ts";

/** Tells whether a series of values is the same as last time, without allocating. Most objects, at most steps, are. */
export class Fingerprint {
  private readonly values: unknown[] = [];
  private length = -1;
  private next = 0;
  private differs = false;

  add(value: unknown): void {
    if (this.values[this.next] !== value) {
      this.values[this.next] = value;
      this.differs = true;
    }
    this.next++;
  }

  addAll(values: readonly unknown[], limit = values.length): void {
    this.add(values.length);
    for (let index = 0; index < values.length && index < limit; index++) this.add(values[index]);
  }

  addDict(dict: PyDict, limit: number): void {
    this.add(dict.size);
    for (let entry = dict.first, count = 0; entry && count < limit; entry = entry.next, count++) {
      this.add(entry.key);
      this.add(entry.value);
    }
  }

  /** Ends the series, and says whether it differed from the one before. */
  finish(): boolean {
    const changed = this.differs || this.next !== this.length;
    this.length = this.next;
    this.next = 0;
    this.differs = false;
    return changed;
  }
}
