import operator
from typing import Iterator, NamedTuple, Optional


class Token(NamedTuple):
    kind: str
    text: str
    column: int


def tokenize(line: str) -> Iterator[Token]:
    i = 0
    while i < len(line):
        start, char = i, line[i]
        i += 1
        if char.isdigit() or char.isalpha():
            while i < len(line) and (line[i].isalnum() or line[i] == "."):
                i += 1
            yield Token("number" if char.isdigit() else "name", line[start:i], start)
        elif char in "+-*/^%()=":
            yield Token(char, char, start)
        elif not char.isspace():
            raise SyntaxError(f"unexpected {char!r} at column {start}")


BINARY = {"+": (1, operator.add), "-": (1, operator.sub), "*": (2, operator.mul), "/": (2, operator.truediv), "%": (2, operator.mod), "^": (4, pow)}


def parse(tokens: list[Token], least: int = 1) -> tuple | int | float | str:
    match tokens.pop(0):
        case Token("number", text):
            left = float(text) if "." in text else int(text)
        case Token(kind="name", text=left):
            pass
        case ("-", *_):
            left = ("-", 0, parse(tokens, 3))
        case ("(", _, column):
            left = parse(tokens)
            assert tokens and tokens.pop(0).kind == ")", f"unclosed bracket at {column}"
        case other:
            raise SyntaxError(other)
    while tokens and BINARY.get(tokens[0].kind, [0])[0] >= least:
        symbol = tokens.pop(0).kind
        left = (symbol, left, parse(tokens, BINARY[symbol][0] + (symbol != "^")))
    return left


def evaluate(tree, names: Optional[dict] = None):
    match tree:
        case int() | float():
            return tree
        case str():
            return names[tree]
        case symbol, left, right:
            return BINARY[symbol][1](evaluate(left, names), evaluate(right, names))


names = {}
while True:
    try:
        line = input("> ").strip()
    except EOFError:
        break
    target, _, formula = line.rpartition("=")
    try:
        names[target.strip() or "last"] = value = evaluate(parse([*tokenize(formula)]), names)
        print(value)
    except (ArithmeticError, LookupError, SyntaxError, AssertionError, ValueError) as error:
        print(f"{error.__class__.__name__}: {error}")
print(names)
