from itertools import product

ends = [None, -(2**70), -6, -2, 0, 1, 4, 5, 2**70]
for step in [None, 2, 3, -1, -2, 2**70, -(2**70)]:
    total = 0
    for start, stop in product(ends, ends):
        where = slice(start, stop, step)
        items = [1, 2, 3, 4, 5]
        picked = items[where]
        assert picked == list(range(1, 6)[where]) == list(tuple(items)[where])
        del items[where]
        total = hash((total, *picked, 0, *items, *where.indices(5)))
    print(step, total)
