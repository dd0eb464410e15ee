import { closest, distance } from "fastest-levenshtein";
import { PYTHON, type Rules, type SiteKind } from "./rules.ts";
import { BINDINGS, type BindingRow } from "./table.ts";

/** One row of the table, or a join of rows of different kinds. */
export interface Binding {
  /** The rows' names in the table's order, joined by commas. `late` appears only alone. */
  readonly name: string;
  readonly rules: Rules;
}

/** A binding's name is unknown, or a join is not allowed. */
export class BindingError extends Error {
  override readonly name = "BindingError";
}

/** The kind of site on which a row acts. `late` has none. */
export function kindOf(row: BindingRow): SiteKind | undefined {
  return (Object.keys(row.changes) as SiteKind[]).at(0);
}

export function findRow(name: string): BindingRow {
  const row = BINDINGS.find((each) => each.name === name);
  if (row) return row;
  const names = BINDINGS.map((each) => each.name);
  const nearest = closest(name.toLowerCase(), names);
  const isNear = distance(name.toLowerCase(), nearest) <= Math.max(2, name.length / 3);
  const advice = isNear ? `Did you mean '${nearest}'?` : `The bindings are ${names.join(", ")}.`;
  throw new BindingError(`unknown binding '${name}'. ${advice}`);
}

/** Reads `deftime` or `deftime,fresh`. Throws BindingError. */
export function parseBinding(text: string): Binding {
  const named = text.split(",").map((part) => findRow(part.trim()));
  const rows = BINDINGS.filter((row) => named.includes(row) && kindOf(row));
  for (const row of rows) {
    const rival = rows.find((other) => other !== row && kindOf(other) === kindOf(row));
    if (rival) {
      const reason = `both set the rule for ${kindOf(row)}s`;
      throw new BindingError(`cannot join '${row.name}' and '${rival.name}': ${reason}`);
    }
  }
  return {
    name: rows.map((row) => row.name).join(",") || LATE.name,
    rules: rows.reduce((rules, row) => ({ ...rules, ...row.changes }), PYTHON),
  };
}

export const LATE: Binding = { name: BINDINGS[0].name, rules: PYTHON };

/** Every single binding, `late` first. */
export function singleBindings(): Binding[] {
  return BINDINGS.map((row) => parseBinding(row.name));
}
