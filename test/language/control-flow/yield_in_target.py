def stores(row):
    first = 0
    first, (row[(yield first)], *rest) = last = 5, (6, 7, 8)
    first = row[(yield first, rest)] = last
    yield first


row = [0, 0]
steps = stores(row)
print(next(steps), steps.send(0), steps.send(1), row)
