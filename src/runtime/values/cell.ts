import type { Value } from "./object.ts";

/**
 * A variable that several pieces of code can hold. Code uses `value` directly while it is defined,
 * and calls `read` or `write` only when it is not, so a subclass can give an empty cell another meaning.
 */
export class Cell {
  constructor(public value: Value | undefined) {}

  read(): Value | undefined {
    return this.value;
  }

  write(value: Value | undefined): void {
    this.value = value;
  }
}
