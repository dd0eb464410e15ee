import { checkLength } from "../../runtime/bounds.ts";
import { PyObject, type PyType, type Value } from "../../runtime/values/object.ts";

const FIRST_CAPACITY = 8;

/** A deque's items, in a ring whose capacity is a power of two. */
export class Deque extends PyObject {
  length = 0;
  maxLength = Infinity;
  /** Counts the changes that must stop an iterator. */
  changes = 0;
  private ring = new Array<Value>(FIRST_CAPACITY).fill(null);
  private head = 0;

  constructor(public type: PyType) {
    super();
  }

  at(index: number): Value {
    return this.ring[this.slot(index)];
  }

  put(index: number, item: Value): void {
    this.ring[this.slot(index)] = item;
  }

  push(item: Value): void {
    this.grow();
    this.put(this.length - 1, item);
    if (this.length > this.maxLength) this.shift();
  }

  unshift(item: Value): void {
    this.grow();
    this.head = this.slot(-1);
    this.put(0, item);
    if (this.length > this.maxLength) this.pop();
  }

  pop(): Value {
    return this.take(this.length - 1);
  }

  shift(): Value {
    const item = this.take(0);
    this.head = this.slot(1);
    return item;
  }

  /** Moves the last `steps` items to the front, by the shorter way round. */
  rotate(steps: number): void {
    const { length } = this;
    if (length < 2) return;
    const right = ((steps % length) + length) % length;
    if (right <= length / 2) for (let left = right; left > 0; left--) this.unshift(this.pop());
    else for (let left = length - right; left > 0; left--) this.push(this.shift());
  }

  insertAt(index: number, item: Value): void {
    if (index >= this.length) return this.push(item);
    this.rotate(-index);
    this.unshift(item);
    this.rotate(index);
  }

  removeAt(index: number): void {
    this.rotate(-index);
    this.shift();
    this.rotate(index);
  }

  toArray(): Value[] {
    const items: Value[] = [];
    for (let index = 0; index < this.length; index++) items.push(this.at(index));
    return items;
  }

  /** Replaces the contents. */
  assign(items: readonly Value[]): void {
    this.ring = new Array<Value>(FIRST_CAPACITY).fill(null);
    this.head = this.length = 0;
    this.changes++;
    for (const item of items) this.push(item);
  }

  private slot(index: number): number {
    return (this.head + index) & (this.ring.length - 1);
  }

  private take(index: number): Value {
    const item = this.at(index);
    this.put(index, null);
    this.length--;
    this.changes++;
    return item;
  }

  private grow(): void {
    if (this.length === this.ring.length) {
      checkLength(2 * this.length);
      const items = this.toArray();
      for (let index = 0; index < this.length; index++) items.push(null);
      this.ring = items;
      this.head = 0;
    }
    this.length++;
    this.changes++;
  }
}
