import copy, sys, random, itertools as it
from functools import cache, partial, reduce
from collections import Counter, deque, defaultdict, namedtuple
from dataclasses import dataclass, field
from typing import ClassVar, NamedTuple, Sequence, Tuple, Optional, List, Dict, Set, FrozenSet, Deque, DefaultDict, Type, Generator

Card = namedtuple('Card', ['rank', 'suit'])
Card.__doc__ = "A card."
Card.rank.__doc__ = "The rank."
Card.__str__ = lambda self: self.rank + self.suit


class Deck(Sequence[Card]):
    ranks: ClassVar[List[str]] = [str(n) for n in range(2, 11)] + list('JQKA')

    def __init__(self):
        self._cards = [Card(rank, suit) for suit in 'shdc' for rank in self.ranks]

    def __len__(self):
        return len(self._cards)

    def __getitem__(self, position):
        return self._cards[position]


class Score(NamedTuple):
    shape: Tuple[int, ...]
    high: str = '2'

    @classmethod
    def of(cls: Type["Score"], hand: Sequence[Card]) -> "Score":
        ranks, counts = zip(*Counter(card.rank for card in hand).most_common())
        return cls(counts, ranks[0])

    @property
    def label(self):
        return {(2, 1, 1, 1): "pair", (2, 2, 1): "two pair"}.get(self.shape, "other")

    def __repr__(self):
        return f"<{self.label} {self.high}>"


rng = random.Random(7)
deck = Deck()
tally: DefaultDict[str, int] = defaultdict(int)
for _ in range(200):
    tally[Score.of(rng.sample(deck, 5)).label] += 1
print(sorted(tally.items()), Score.of(deck[::13] + deck[:1]), deck.index(Card('A', 's')), str(deck[-1]))


@cache
def minimax(board: Tuple[str, ...], turn: str) -> int:
    for a, b, c in [(0, 1, 2), (3, 4, 5), (6, 7, 8), (0, 3, 6), (1, 4, 7), (2, 5, 8), (0, 4, 8), (2, 4, 6)]:
        if board[a] == board[b] == board[c] != ' ':
            return 1 if board[a] == 'X' else -1
    results = [minimax(board[:i] + (turn,) + board[i + 1:], 'XO'[turn == 'X']) for i in range(9) if board[i] == ' ']
    return (max if turn == 'X' else min)(results, default=0)


print(minimax(tuple('XO       '), 'X'), minimax.cache_info())


def life(cells: FrozenSet[Tuple[int, int]]) -> Generator[Set[Tuple[int, int]], None, None]:
    while True:
        near = Counter((x + i, y + j) for x, y in cells for i, j in it.product((-1, 0, 1), repeat=2) if i or j)
        cells = {cell for cell, n in near.items() if n == 3 or n == 2 and cell in cells}
        yield cells


print(deque(it.islice(life(frozenset({(0, 1), (1, 2), (2, 0), (2, 1), (2, 2)})), 4), maxlen=1)[0])
circle: Deque[int] = deque(range(1, 8))
while len(circle) > 1:
    circle.rotate(-2)
    print(circle.popleft(), end=' ')
print(circle, list(iter(partial(rng.randint, 1, 6), 6)), reduce(set.union, [{1}, {2}], set()))
