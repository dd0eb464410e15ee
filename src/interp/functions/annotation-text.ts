/** Postponed annotations. CPython writes each anew from its tree, so spacing, quotes and brackets are standard. */
import type { Source } from "../../lexer/source.ts";
import type * as ast from "../../parser/ast.ts";
import { COMPARISON, levelOf, NOT, SIGN } from "../../parser/operators.ts";
import { floatRepr } from "../../runtime/text/float-text.ts";
import { quoteBytes, quoteText } from "../../runtime/text/quote.ts";

/** How tightly each form binds. The operators' own levels lie between. */
const [TUPLE, TEST, ATOM] = [-2, -1, Infinity];

function literalText(node: ast.Constant): string {
  switch (node.type) {
    case "str":
      return quoteText(node.value);
    case "bytes":
      return quoteBytes(node.value);
    case "float":
      return floatRepr(node.value);
    case "imaginary":
      return `${floatRepr(node.value).replace(/\.0$/, "")}j`;
    case "bool":
      return node.value ? "True" : "False";
    case "int":
      return String(node.value);
    default:
      return node.type === "None" ? "None" : "...";
  }
}

/** Lambdas, comprehensions and f-strings stay as they were written. */
export function annotationText(source: Source, annotation: ast.Expr): string {
  const text = (node: ast.Expr | undefined, least = TEST): string => {
    if (!node) return "";
    const [written, level] = form(node);
    return level < least ? `(${written})` : written;
  };
  const list = (nodes: readonly ast.Expr[]): string => nodes.map((node) => text(node)).join(", ");

  function form(node: ast.Expr): [text: string, level: number] {
    switch (node.kind) {
      case "Constant":
        return [literalText(node), ATOM];
      case "Name":
        return [node.id, ATOM];
      case "Attribute":
        return [`${text(node.value, ATOM)}.${node.attr}`, ATOM];
      case "Subscript":
        return [`${text(node.value, ATOM)}[${text(node.slice, TUPLE)}]`, ATOM];
      case "Slice":
        return [`${text(node.lower)}:${text(node.upper)}${node.step ? `:${text(node.step)}` : ""}`, ATOM];
      case "Starred":
        return [`*${text(node.value, levelOf("|"))}`, ATOM];
      case "List":
        return [`[${list(node.elts)}]`, ATOM];
      case "Set":
        return [`{${list(node.elts)}}`, ATOM];
      case "Tuple":
        return node.elts.length === 0
          ? ["()", ATOM]
          : [list(node.elts) + (node.elts.length === 1 ? "," : ""), TUPLE];
      case "Dict": {
        const entries = node.entries.map(({ key, value }) =>
          key ? `${text(key)}: ${text(value)}` : `**${text(value, levelOf("|"))}`,
        );
        return [`{${entries.join(", ")}}`, ATOM];
      }
      case "Call": {
        const keywords = node.keywords.map(({ name, value }) => `${name ? `${name}=` : "**"}${text(value)}`);
        return [
          `${text(node.func, ATOM)}(${[...node.args.map((arg) => text(arg)), ...keywords].join(", ")})`,
          ATOM,
        ];
      }
      case "BinOp": {
        const level = levelOf(node.op);
        const [left, right] = node.op === "**" ? [level + 1, level] : [level, level + 1];
        return [`${text(node.left, left)} ${node.op} ${text(node.right, right)}`, level];
      }
      case "UnaryOp":
        return node.op === "not"
          ? [`not ${text(node.operand, NOT)}`, NOT]
          : [node.op + text(node.operand, SIGN), SIGN];
      case "BoolOp":
        return [
          node.values.map((value) => text(value, levelOf(node.op) + 1)).join(` ${node.op} `),
          levelOf(node.op),
        ];
      case "Compare": {
        const links = node.ops.map((op, index) => ` ${op} ${text(node.comparators[index], COMPARISON + 1)}`);
        return [text(node.left, COMPARISON + 1) + links.join(""), COMPARISON];
      }
      case "IfExp":
        return [
          `${text(node.body, TEST + 1)} if ${text(node.test, TEST + 1)} else ${text(node.orelse)}`,
          TEST,
        ];
      default:
        return [source.slice(node), node.kind === "Lambda" ? TEST : ATOM];
    }
  }
  return text(annotation);
}
