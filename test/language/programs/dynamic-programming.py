import sys
from functools import cache, lru_cache
from itertools import accumulate, combinations


def edit_distance(a, b):
    row = list(range(len(b) + 1))
    for i, x in enumerate(a, 1):
        previous, row = row, [i] + [0] * len(b)
        for j, y in enumerate(b, 1):
            row[j] = min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (x != y))
    return row[-1]


def knapsack(items, capacity):
    best = [(0, ())] * (capacity + 1)
    for name, (weight, value) in items.items():
        for room in range(capacity, weight - 1, -1):
            total, chosen = best[room - weight]
            best[room] = max(best[room], (total + value, (*chosen, name)))
    return best[-1]


@lru_cache(maxsize=None)
def common(a, b):
    if not a or not b:
        return ""
    return a[0] + common(a[1:], b[1:]) if a[0] == b[0] else max(common(a[1:], b), common(a, b[1:]), key=len)


def tour(distances):
    size = len(distances)

    @cache
    def visit(city, seen):
        if seen == (1 << size) - 1:
            return distances[city][0]
        return min(distances[city][to] + visit(to, seen | 1 << to) for to in range(size) if ~seen >> to & 1)

    return visit(0, 1)


def fewest_coins(coins, amount):
    fewest = [0] + [sys.maxsize] * amount
    for total in range(1, amount + 1):
        fewest[total] = min((fewest[total - coin] + 1 for coin in coins if coin <= total), default=sys.maxsize)
    return fewest[amount] if fewest[amount] < sys.maxsize else -1


def partitions(n):
    ways = [1] + n * [0]
    for part in range(1, n + 1):
        for total in range(part, n + 1):
            ways[total] += ways[total - part]
    return ways[n]


for a, b in combinations(["harbour", "arbiter", "barbour"], 2):
    print(f"{a=} {b=} {edit_distance(a, b) = } {common(a, b)!r}")
print(common.cache_info())
print(knapsack({"map": (1, 15), "tent": (7, 40), "stove": (4, 25), "rope": (3, 18.5)}, 11))
points = [(0, 0), (3, 4), (6, 1), (2, -5), (-4, 2), (1, 1)]
print(f"{tour([[((x - u) ** 2 + (y - v) ** 2) ** 0.5 for u, v in points] for x, y in points]):.6g}")
print(fewest_coins([7, 13], 100), fewest_coins([4, 6], 9), f"{partitions(350):_}")
print(max(accumulate([3, -4, 5, -1, 2, -8, 4], lambda best, x: max(x, best + x))))
