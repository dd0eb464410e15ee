import sys
from collections import deque, defaultdict, namedtuple, OrderedDict
from functools import lru_cache, cmp_to_key, total_ordering
from typing import NamedTuple, Optional, TypeVar, Generic, Hashable, Callable, Iterable

sys.setrecursionlimit(10000)
N = TypeVar("N", bound=Hashable)
Edge = namedtuple("Edge", ["to", "weight"], defaults=[1])


class Cell(NamedTuple):
    row: int
    col: int

    def __add__(self, other):
        return Cell(self.row + other[0], self.col + other[1])


class Graph(Generic[N]):
    def __init__(self, edges: Iterable[tuple[N, N, int]] = ()):
        self.adjacent: defaultdict[N, list[Edge]] = defaultdict(list)
        for a, b, weight in edges:
            self.adjacent[a].append(Edge(b, weight))

    def topological(self) -> list[N]:
        degree = defaultdict(int)
        for edges in self.adjacent.values():
            for edge in edges:
                degree[edge.to] += 1
        ready = deque(node for node in list(self.adjacent) if not degree[node])
        order = []
        while ready:
            order.append(node := ready.popleft())
            for to, _ in self.adjacent[node]:
                degree[to] -= 1
                if degree[to] == 0:
                    ready.append(to)
        return order

    def shortest(self, start: N) -> dict[N, int]:
        best = defaultdict(lambda: sys.maxsize, {start: 0})
        for node in self.topological():
            for edge in self.adjacent[node]:
                best[edge.to] = min(best[edge.to], best[node] + edge.weight)
        return dict(best)


def search(start: N, done: Callable[[N], bool], moves: Callable[[N], Iterable[N]]) -> Optional[deque[N]]:
    parents: dict[N, N | None] = {start: None}
    frontier = deque([start])
    while frontier:
        node = frontier.popleft()
        if done(node):
            path = deque()
            while node is not None:
                path.appendleft(node)
                node = parents[node]
            return path
        for other in moves(node):
            if other not in parents:
                parents[other] = node
                frontier.append(other)


MAZE = ["..#.", "#...", "..#."]
open_cells = {Cell(r, c) for r, row in enumerate(MAZE) for c, mark in enumerate(row) if mark == "."}
steps = lambda cell: [cell + d for d in ((0, 1), (1, 0), (0, -1), (-1, 0)) if cell + d in open_cells]
print(search(Cell(0, 0), lambda cell: cell == (2, 3), steps))
print(open_cells)
graph = Graph[str]([("a", "b", 4), ("a", "c", 1), ("c", "b", 2), ("b", "d", 5)])
print(graph.topological(), graph.shortest("a"), graph.adjacent, sep="\n")


@lru_cache(maxsize=None)
def ways(n: int) -> int:
    return 1 if n < 2 else (ways(n - 1) + ways(n - 2)) % 1_000_007


print(ways(300), ways.cache_info(), ways.cache_info().hits)
window = deque(maxlen=3)
for value in (40, 30, 50, 46, 39):
    window.append(value)
    print(f"{sum(window) / len(window):.1f}", end=" ")
print(window, "%s" % (window,), sorted(window), [*window])
print("".join(sorted(map(str, [3, 30, 34, 5, 9]), key=cmp_to_key(lambda a, b: (a + b < b + a) - (a + b > b + a)))))
