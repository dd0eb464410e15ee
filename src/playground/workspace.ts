import { BindingError, LATE, parseBinding } from "../binding/binding.ts";

/** The file name under which the program runs. */
export const MAIN_FILE = "main.py";

export interface Files {
  readonly program: string;
  /** Texts that the program can import, by file name. */
  readonly modules: Readonly<Record<string, string>>;
}

export type Pair = readonly [string, string];

/** All that a user can choose. Links and drafts store it as JSON, so its field names are a promise. */
export interface Workspace extends Files {
  readonly stdin: string;
  /** The bindings that are compared. */
  readonly bindings: readonly string[];
  /** The bindings of the diagram. Null takes two that differ. */
  readonly pair: Pair | null;
  /** The diagram's step, from 0. Null takes the first divergence. */
  readonly step: number | null;
}

export const BLANK: Workspace = {
  program: "",
  modules: {},
  stdin: "",
  bindings: ["late", "deftime", "fresh"],
  pair: null,
  step: null,
};

export interface Restored {
  readonly workspace: Workspace;
  /** Bindings that were named, but that this version does not have. */
  readonly unknown: readonly string[];
}

const MAX_MODULES = 20;
const MODULE_PATH = /^(?=.{1,100}$)(\w+\/)*\w+\.py$/;

/** Checks JSON that anyone may have written. Undefined if it is no workspace. */
export function restoreWorkspace(data: unknown): Restored | undefined {
  if (!isRecord(data) || typeof data.program !== "string") return undefined;
  const { modules, stdin, bindings, pair, step }: Record<string, unknown> = { ...BLANK, ...data };
  if (!isModules(modules) || typeof stdin !== "string" || !isNames(bindings)) return undefined;
  if ((pair !== null && !(isNames(pair) && pair.length === 2)) || !isStep(step)) return undefined;

  const unknown = new Set<string>();
  const known = (name: string): string | undefined => {
    try {
      return parseBinding(name).name;
    } catch (error) {
      if (!(error instanceof BindingError)) throw error;
      unknown.add(name);
      return undefined;
    }
  };
  const workspace: Workspace = {
    program: data.program,
    modules,
    stdin,
    bindings: [...new Set(bindings.flatMap((name) => known(name) ?? []))],
    pair: pair && [known(pair[0]) ?? LATE.name, known(pair[1]) ?? LATE.name],
    step,
  };
  return { workspace, unknown: [...unknown] };
}

function isRecord(data: unknown): data is Record<string, unknown> {
  return typeof data === "object" && data !== null && !Array.isArray(data);
}

function isNames(data: unknown): data is string[] {
  const isName = (item: unknown): boolean => typeof item === "string" && item.length <= 100;
  return Array.isArray(data) && data.length <= 1000 && data.every(isName);
}

function isStep(data: unknown): data is number | null {
  return data === null || (typeof data === "number" && Number.isInteger(data) && data >= 0);
}

function isModules(data: unknown): data is Record<string, string> {
  if (!isRecord(data)) return false;
  const entries = Object.entries(data);
  return (
    entries.length <= MAX_MODULES &&
    entries.every(([path, text]) => MODULE_PATH.test(path) && path !== MAIN_FILE && typeof text === "string")
  );
}
