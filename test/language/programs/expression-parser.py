"""A tokenizer, a precedence-climbing parser and an evaluator."""

import math
import operator
from collections import namedtuple

Token = namedtuple("Token", "kind text")
BINARY = {
    "+": (1, operator.add),
    "-": (1, operator.sub),
    "*": (2, operator.mul),
    "/": (2, operator.truediv),
    "%": (2, operator.mod),
    "^": (4, pow),
}


def tokenize(text):
    at = 0
    while at < len(text):
        start, char = at, text[at]
        at += 1
        if char.isalnum():
            while at < len(text) and (text[at].isalnum() or text[at] == "."):
                at += 1
            yield Token("number" if char.isdigit() else "name", text[start:at])
        elif not char.isspace():
            yield Token("symbol", char)


def parse(tokens, least=1):
    match tokens.pop(0):
        case Token("number", text):
            left = float(text) if "." in text else int(text)
        case Token("name", name) if tokens and tokens[0].text == "(":
            left = (name, parse(tokens, 5))
        case Token("name", name):
            left = name
        case Token(text="-"):
            left = ("-", 0, parse(tokens, 3))
        case Token(text="("):
            left = parse(tokens)
            tokens.pop(0)
        case other:
            raise SyntaxError(f"unexpected {other!r}")
    while tokens and (level := BINARY.get(tokens[0].text, (0,))[0]) >= least:
        symbol = tokens.pop(0).text
        left = (symbol, left, parse(tokens, level + (symbol != "^")))
    return left


def evaluate(tree):
    match tree:
        case int() | float():
            return tree
        case str(name):
            return getattr(math, name)
        case (name, argument):
            return getattr(math, name)(evaluate(argument))
        case (symbol, *operands):
            return BINARY[symbol][1](*map(evaluate, operands))


for line in "1+2*3; 2^3^4; -7 % 3; sqrt(2)/2 - sin(pi/4); 1/(2-2); log(0); 2 * * 3; 4 +; 1.2.3; exp(1.5)^2".split(";"):
    try:
        print(f"{line.strip():<24}= {evaluate(parse(list(tokenize(line))))}")
    except Exception as error:
        print(f"{line.strip():<24}! {error!r}")
