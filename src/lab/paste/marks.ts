/** How the lines of a paste begin. */

/** Captures the quoting or indent before it. bindlab's own prompts name the binding: `(fresh) >>> `. */
export const PROMPT = /^([>\s]*)(?:\([a-z,-]+\) )?>>>(?!>)[ \u00a0]?/;
export const CONTINUATION = /^\s?(?:\([a-z,-]+\) )?(?:\.\.\.|…)(?:[ \u00a0]|(?=\t)|$)/;
/** Captures the fence and the language. */
export const FENCE = /^\s*(`{3,}|~{3,})\s*([^\s`~]*)[^`]*$/;
/** Carries on the compound statement above it. */
export const CLAUSE = /^(?:else|elif|except|finally)\b/;
export const TRACEBACK = /^\s*(?:\^C)?Traceback \((?:most recent call|innermost) last\)/;
export const REPORT_START = new RegExp(
  `${TRACEBACK.source}|^\\s*File ".*", line \\d|^(?:Syntax|Indentation|Tab)Error\\b`,
);
export const ERROR_LINE = /^[\w.]+(?:Error|Exception|Interrupt)\b/;
