from __future__ import annotations
from dataclasses import dataclass, field
from typing import Union, Callable, TypeAlias, Iterator, Any, cast, assert_never, Optional
from collections import ChainMap, deque
from functools import singledispatchmethod, reduce
from contextlib import contextmanager
import operator, copy


@dataclass(frozen=True, slots=True)
class Num:
    value: float


@dataclass(frozen=True, slots=True)
class Var:
    name: str


@dataclass(frozen=True)
class Op:
    symbol: str
    args: tuple[Expr, ...] = ()


@dataclass(eq=False)
class Let:
    name: str
    value: Expr
    body: Expr


Expr: TypeAlias = Union[Num, Var, Op, "Let"]
OPS: dict[str, Callable[[Any, Any], Any]] = {"+": operator.add, "*": operator.mul, "-": operator.sub}


def parse(tokens: deque[str]) -> Expr:
    match tokens.popleft():
        case "(" if tokens[0] == "let":
            tokens.popleft()
            node = Let(tokens.popleft(), parse(tokens), parse(tokens))
            tokens.popleft()
            return node
        case "(":
            symbol, args = tokens.popleft(), []
            while tokens[0] != ")":
                args.append(parse(tokens))
            tokens.popleft()
            return Op(symbol, tuple(args))
        case word if word.isalpha():
            return Var(word)
        case number:
            return Num(float(number))


@dataclass
class Evaluator:
    scope: ChainMap = field(default_factory=ChainMap)

    @contextmanager
    def nested(self, **names) -> Iterator[Evaluator]:
        self.scope = self.scope.new_child(names)
        try:
            yield self
        finally:
            self.scope = self.scope.parents

    @singledispatchmethod
    def visit(self, node):
        raise NotImplementedError(type(node).__name__)

    @visit.register(Num)
    def _(self, node):
        return node.value

    @visit.register
    def _(self, node: Var):
        return self.scope[node.name]

    @visit.register
    def _(self, node: Op):
        return reduce(OPS[node.symbol], map(self.visit, node.args))

    @visit.register(Let)
    def _(self, node):
        with self.nested(**{node.name: self.visit(node.value)}):
            return self.visit(node.body)


def simplify(node: Expr) -> Expr:
    match node:
        case Op("*", (Num(1), other)) | Op(symbol="+", args=[Num(value=0), other]):
            return simplify(other)
        case Op(symbol, args):
            return Op(symbol, tuple(map(simplify, args)))
        case _:
            return node


evaluator = Evaluator()
for text in ["(* 1 (+ 0 (- 5 2)))", "(let x 3 (* x x 2))", "(let x 1 y)", "(+ 1"]:
    try:
        tree = parse(deque(text.replace("(", " ( ").replace(")", " ) ").split()))
        print(simplify(tree), "=", evaluator.visit(tree), copy.deepcopy(tree) == tree)
    except LookupError as error:
        print(repr(error), evaluator)
print(Expr, Num.__slots__, len({Num(1), Num(1.0), Var("x")}))
match deque([1, 2, 3]):
    case [first, *rest]:
        print(first, rest)
