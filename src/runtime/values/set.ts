import { isSame } from "../protocols/compare.ts";
import { hashLow } from "../protocols/hash.ts";
import type { Runtime } from "../runtime.ts";
import { builtinType, PyObject, type PyType, type Value } from "./object.ts";

export const setType = builtinType("set", { open: true });
export const frozensetType = builtinType("frozenset", { open: true });

const MINIMUM_SIZE = 8;
const LINEAR_PROBES = 9;
const PERTURB_SHIFT = 5;

/** A key with the two halves of its hash. Removing it empties `key`, and leaves the entry as a marker. */
export interface SetEntry {
  key: Value | undefined;
  readonly low: number;
  readonly high: number;
}

/** A set or frozenset. It probes and grows as CPython's table does, so that it iterates in the same order. */
export class PySet extends PyObject {
  table = new Array<SetEntry | undefined>(MINIMUM_SIZE).fill(undefined);
  size = 0;
  /** Live entries and markers. */
  private filled = 0;

  constructor(public type: PyType = setType) {
    super();
  }

  has(rt: Runtime, key: Value): boolean {
    return this.table[this.probe(rt, key, hashLow(rt, key), rt.hashHigh)]?.key !== undefined;
  }

  add(rt: Runtime, key: Value): void {
    this.insert(rt, key, hashLow(rt, key), rt.hashHigh);
  }

  /** Says whether the key was there. */
  discard(rt: Runtime, key: Value): boolean {
    const entry = this.table[this.probe(rt, key, hashLow(rt, key), rt.hashHigh)];
    if (entry?.key === undefined) return false;
    entry.key = undefined;
    this.size--;
    return true;
  }

  /** A snapshot, in order of iteration. */
  keys(): Value[] {
    return this.table.flatMap((entry) => (entry?.key === undefined ? [] : [entry.key]));
  }

  private insert(rt: Runtime, key: Value, low: number, high: number): void {
    const slot = this.probe(rt, key, low, high);
    const occupant = this.table[slot];
    if (occupant?.key !== undefined) return;
    this.table[slot] = { key, low, high };
    this.size++;
    if (!occupant && ++this.filled * 5 >= (this.table.length - 1) * 3) {
      this.resize(rt, this.size * (this.size > 50000 ? 2 : 4));
    }
  }

  private resize(rt: Runtime, minimum: number): void {
    const old = this.table;
    let length = MINIMUM_SIZE;
    while (length <= minimum) length *= 2;
    this.table = new Array<SetEntry | undefined>(length).fill(undefined);
    this.filled = this.size;
    for (const entry of old) {
      if (entry?.key !== undefined) this.table[this.probe(rt, undefined, entry.low, entry.high)] = entry;
    }
  }

  /** The slot that holds the key, or else the one where it belongs. With no key, the first free slot. */
  private probe(rt: Runtime, key: Value | undefined, low: number, high: number): number {
    const { table } = this;
    const mask = table.length - 1;
    let [perturbLow, perturbHigh] = [low, high];
    let marker = -1;
    for (let start = low & mask; ; start = (start * 5 + 1 + perturbLow) & mask) {
      const last = start + LINEAR_PROBES <= mask ? start + LINEAR_PROBES : start;
      for (let slot = start; slot <= last; slot++) {
        const entry = table[slot];
        if (entry === undefined) return marker < 0 ? slot : marker;
        if (entry.key === undefined) marker = slot;
        else if (
          key !== undefined &&
          entry.low === low &&
          entry.high === high &&
          isSame(rt, entry.key, key)
        ) {
          return table === this.table ? slot : this.probe(rt, key, low, high);
        }
      }
      perturbLow = (perturbLow >>> PERTURB_SHIFT) | (perturbHigh << (32 - PERTURB_SHIFT));
      perturbHigh >>>= PERTURB_SHIFT;
    }
  }
}
