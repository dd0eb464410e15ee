/** Rules are data. Each field switches one mechanism of the interpreter; a binding picks a value for each. */

export type NameRule =
  | { readonly lookup: "late" | "callers" }
  | {
      readonly lookup: "captured";
      /** What becomes of a name that has no value at the definition. */
      readonly unbound: "late" | "error";
      readonly deepCopy: boolean;
    };

export type DefaultRule =
  | { readonly atCall: "reuse" | "copy" | "deep-copy" }
  | {
      readonly atCall: "evaluate";
      readonly scope: "defining" | "body" | "callers";
      /**
       * What the definition does: nothing; evaluate and discard the value; keep it for calls that raise
       * NameError; or keep it, for good if it is hashable.
       */
      readonly atDefinition: "nothing" | "check" | "keep-as-fallback" | "keep-if-hashable";
      /** Leaves every default but `[]` and `{}` as it is in Python. */
      readonly onlyEmptyDisplays?: boolean;
    };

export interface LoopRule {
  /** The variables of which each iteration's closures get their own. */
  readonly own: "nothing" | "targets" | "assigned";
}

export interface AttributeRule {
  readonly perInstance: boolean;
}

/** One rule for each kind of site. */
export interface Rules {
  readonly name: NameRule;
  readonly default: DefaultRule;
  readonly loop: LoopRule;
  readonly attribute: AttributeRule;
}

export type SiteKind = keyof Rules;

export const PYTHON: Rules = {
  name: { lookup: "late" },
  default: { atCall: "reuse" },
  loop: { own: "nothing" },
  attribute: { perInstance: false },
};

/** The rules that markers and the `deftime` built-in also ask for. */
export const DEFTIME: NameRule = { lookup: "captured", unbound: "late", deepCopy: false };
export const FRESH = { atCall: "evaluate", scope: "defining", atDefinition: "nothing" } satisfies DefaultRule;
export const FRESH_BODY: DefaultRule = { ...FRESH, scope: "body" };
