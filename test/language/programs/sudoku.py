from itertools import chain, product

PUZZLE = """
    .2. 6.8 ...
    58. ..9 7..
    ... .4. ...
    37. ... 5..
    6.. ... ..4
    ..8 ... .13
    ... .2. ...
    ..9 8.. .36
    ... 3.6 .9.
"""
CELLS = list(product(range(9), repeat=2))
UNITS = [
    *({(r, c) for c in range(9)} for r in range(9)),
    *({(r, c) for r in range(9)} for c in range(9)),
    *({(r + i, c + j) for i, j in product(range(3), range(3))} for r in (0, 3, 6) for c in (0, 3, 6)),
]
PEERS = {cell: frozenset(chain.from_iterable(u for u in UNITS if cell in u)) - {cell} for cell in CELLS}
guesses = 0


def assign(options, cell, digit):
    options[cell] = {digit}
    for peer in PEERS[cell]:
        if digit in options[peer]:
            left = options[peer] = options[peer] - {digit}
            if not left or len(left) == 1 and not assign(options, peer, *left):
                return False
    return True


def search(options):
    global guesses
    open_cells = [cell for cell in CELLS if len(options[cell]) > 1]
    if not open_cells:
        return options
    cell = min(open_cells, key=lambda cell: len(options[cell]))
    for digit in options[cell]:
        guesses += 1
        if assign(trial := options.copy(), cell, digit) and (solved := search(trial)):
            return solved


options = {cell: set(range(1, 10)) for cell in CELLS}
for cell, char in zip(CELLS, "".join(PUZZLE.split()), strict=True):
    if char != ".":
        assign(options, cell, int(char))
print(options[0, 0], options[4, 4], list(PEERS[0, 0])[:4])
solved = search(options)
for r in range(9):
    digits = (next(iter(solved[r, c])) for c in range(9))
    print(*("{} {} {}".format(*three) for three in zip(*[digits] * 3)), sep=" | ")
    if r in (2, 5):
        print("-+-".join(["-" * 5] * 3))
print(guesses, all(set().union(*map(solved.get, unit)) == {*range(1, 10)} for unit in UNITS))
