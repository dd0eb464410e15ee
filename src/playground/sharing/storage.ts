/** Web storage, which may be forbidden or full. The page then goes on without it. */
export type Shelf = "sessionStorage" | "localStorage";

const PREFIX = "bindlab.v1.";

export function readStored(shelf: Shelf, key: string): unknown {
  try {
    return JSON.parse(window[shelf].getItem(PREFIX + key) ?? "null");
  } catch {
    return null;
  }
}

/** False if it could not be stored. */
export function store(shelf: Shelf, key: string, value: unknown): boolean {
  try {
    window[shelf].setItem(PREFIX + key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
