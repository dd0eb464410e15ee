/** One picture, before it has a geometry: boxes of rows, some of which point at other boxes. */
export interface Scene {
  /** Drawn in one column at the left, oldest first. */
  readonly frames: readonly Box[];
  readonly objects: readonly Box[];
}

export interface Box {
  readonly id: string;
  readonly kind: "frame" | "running" | "returned" | "function" | "class" | "data" | "variable";
  readonly title: string;
  /** Small text at the right of the title. */
  readonly tag: string;
  readonly rows: readonly Row[];
  /** The step's event concerns it. */
  readonly isFocus?: boolean;
}

export interface Row {
  readonly name: string;
  /** Small text after the name. */
  readonly remark?: string;
  /** The value, if it is written in place. */
  readonly text?: string;
  /** The id of the box that holds the value. */
  readonly target?: string;
}
