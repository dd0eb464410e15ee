from copy import deepcopy
from itertools import count, cycle, islice, repeat

for iterator in [
    iter([[1], [2], [3]]),
    reversed([1, 2, 3]),
    iter(range(0, 10**12, 5)),
    iter({1: 2, 3: 4}.items()),
    iter({1, 2, 3}),
    enumerate(zip((1, 2), [3, 4])),
    map(abs, filter(None, [-1, 0, -2])),
    count(1, 2),
    repeat("a", 2),
    cycle([1, 2]),
]:
    for _ in range(2):
        next(iterator)
        print(list(islice(deepcopy(iterator), 3)), end=" ")
    print()
