import copy
import random
from collections import Counter
from dataclasses import asdict, dataclass, field, replace
from typing import ClassVar


@dataclass(frozen=True, order=True, repr=False)
class Card:
    RANKS: ClassVar[str] = "23456789TJQKA"
    rank: int
    suit: str

    def __repr__(self):
        return self.RANKS[self.rank] + self.suit


class Deck:
    def __init__(self):
        self._cards = [Card(rank, suit) for suit in "♠♥♦♣" for rank in range(13)]

    def __len__(self):
        return len(self._cards)

    def __getitem__(self, position):
        return self._cards[position]

    def __setitem__(self, position, card):
        self._cards[position] = card

    def deal(self, n):
        hand, self._cards[:n] = self[:n], []
        return sorted(hand, reverse=True)


@dataclass
class Player:
    name: str
    wins: int = 0
    seen: Counter = field(default_factory=Counter, repr=False)


SHAPES = {(1, 1, 1, 1, 1): "high card", (2, 1, 1, 1): "pair", (2, 2, 1): "two pair", (3, 1, 1): "three", (3, 2): "full house", (4, 1): "four"}


def score(hand):
    groups = sorted(((n, rank) for rank, n in Counter(card.rank for card in hand).items()), reverse=True)
    shape, ranks = zip(*groups)
    return shape, ranks


random.seed(7)
fresh = Deck()
print(fresh[12::13], Card(0, "♦") in fresh, next(reversed(fresh)), random.choice(fresh))
players = [Player(name) for name in ("north", "east", "south")]
for round_number in range(1, 13):
    deck = copy.deepcopy(fresh)
    random.shuffle(deck)
    hands = [deck.deal(5) for _ in players]
    winner, hand = max(zip(players, hands), key=lambda pair: score(pair[1]))
    winner.wins += 1
    winner.seen[SHAPES[score(hand)[0]]] += 1
    if not round_number % 3:
        print(f"{round_number:03}", winner.name.center(9, "*"), hand, len(deck))
print(players, sum((player.seen for player in players), Counter()), sep="\n")
print(replace(hand[0], rank=12), asdict(hand[-1]))
