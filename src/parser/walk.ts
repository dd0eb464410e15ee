import type * as ast from "./ast.ts";

type Maybe = ast.Expr | undefined;

function present(...nodes: Maybe[]): ast.Expr[] {
  return nodes.filter((node) => node !== undefined);
}

function argumentValues(call: ast.Arguments): ast.Expr[] {
  return [...call.args, ...call.keywords.map((keyword) => keyword.value)];
}

function defaultValues(node: ast.FunctionNode): ast.Expr[] {
  return node.params.flatMap((param) => (param.default ? [param.default.value] : []));
}

/**
 * The subexpressions that are evaluated in the same scope as this one, in order of evaluation.
 * So a lambda gives only its defaults, and a comprehension only its first iterable.
 */
export function operands(node: ast.Expr): readonly ast.Expr[] {
  switch (node.kind) {
    case "Constant":
    case "Name":
    case "Unsupported":
      return [];
    case "Attribute":
    case "Starred":
    case "Await":
    case "NamedExpr":
      return [node.value];
    case "Yield":
    case "YieldFrom":
      return present(node.value);
    case "Subscript":
      return [node.value, node.slice];
    case "Slice":
      return present(node.lower, node.upper, node.step);
    case "List":
    case "Tuple":
    case "Set":
      return node.elts;
    case "Dict":
      return node.entries.flatMap((entry) => present(entry.key, entry.value));
    case "BinOp":
      return [node.left, node.right];
    case "UnaryOp":
      return [node.operand];
    case "BoolOp":
    case "JoinedStr":
      return node.values;
    case "Compare":
      return [node.left, ...node.comparators];
    case "IfExp":
      return [node.test, node.body, node.orelse];
    case "Call":
      return [node.func, ...argumentValues(node)];
    case "FormattedValue":
      return present(node.value, node.spec);
    case "Lambda":
      return defaultValues(node);
    case "ListComp":
    case "SetComp":
    case "DictComp":
    case "GeneratorExp":
      return [node.generators[0].iter];
  }
}

/** The expressions of a statement that stand outside its blocks, targets included, in order of evaluation. */
export function expressionsOf(node: ast.Stmt): readonly ast.Expr[] {
  switch (node.kind) {
    case "Pass":
    case "Break":
    case "Continue":
    case "Global":
    case "Nonlocal":
    case "Import":
    case "ImportFrom":
    case "TypeAlias":
      return [];
    case "Expr":
    case "Return":
      return present(node.value);
    case "Assign":
      return [node.value, ...node.targets];
    case "AugAssign":
      return [node.target, node.value];
    case "AnnAssign":
    case "Local":
      return present(node.value, node.target);
    case "Delete":
      return node.targets;
    case "Raise":
      return present(node.exc, node.cause);
    case "Assert":
      return present(node.test, node.msg);
    case "Print":
      return [...present(node.dest), ...node.values];
    case "If":
    case "While":
      return [node.test];
    case "For":
      return [node.iter, node.target];
    case "With":
      return node.items.flatMap((item) => present(item.context, item.target));
    case "Try":
      return node.handlers.flatMap((handler) => present(handler.type));
    case "Match":
      return [node.subject, ...node.cases.flatMap((arm) => present(arm.guard))];
    case "FunctionDef":
      return [...node.decorators, ...defaultValues(node)];
    case "ClassDef":
      return [...node.decorators, ...argumentValues(node)];
  }
}

/** The blocks of a statement that run in the same scope as it. */
export function blocksOf(node: ast.Stmt): readonly ast.Block[] {
  switch (node.kind) {
    case "If":
    case "While":
    case "For":
      return [node.body, node.orelse];
    case "With":
      return [node.body];
    case "Try":
      return [node.body, ...node.handlers.map((handler) => handler.body), node.orelse, node.finalbody];
    case "Match":
      return node.cases.map((arm) => arm.body);
    default:
      return [];
  }
}

export function subpatterns(node: ast.Pattern): readonly ast.Pattern[] {
  if (node.kind === "MatchAs") return node.pattern ? [node.pattern] : [];
  return "patterns" in node ? node.patterns : [];
}

/** Whether this expression, or any of its operands at any depth, passes the test. */
export function someOperand(node: ast.Expr, test: (node: ast.Expr) => boolean): boolean {
  return test(node) || operands(node).some((operand) => someOperand(operand, test));
}

/** The variables that an assignment to this target binds. */
export function targetNames(target: ast.Expr): ast.Name[] {
  if (target.kind === "Name") return [target];
  if (target.kind === "Starred") return targetNames(target.value);
  return target.kind === "Tuple" || target.kind === "List" ? target.elts.flatMap(targetNames) : [];
}

export function docstring(body: ast.Block): string | undefined {
  const first = body.at(0);
  const value = first?.kind === "Expr" ? first.value : undefined;
  return value?.kind === "Constant" && value.type === "str" ? value.value : undefined;
}
