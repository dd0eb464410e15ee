from _support import show

items = [1, 2]
show(
    lambda: items[2],
    lambda: items["0"],
    lambda: items[2**70],
    lambda: items[1.0:],
    lambda: items[::0],
    lambda: items.__setitem__(-3, 0),
    lambda: items.__delitem__(2),
    lambda: items.pop(5),
    lambda: [].pop(),
    lambda: items.index("x"),
    lambda: items.remove(3),
    lambda: items.extend(3),
    lambda: items + (3,),
    lambda: items * 1.5,
    lambda: [1, "a"] < [1, 2],
    lambda: (1,).index(2),
    lambda: (1,)[1],
    lambda: [0] * 10**17,
    lambda: list(range(10**15)),
    lambda: (0,) * 10**30,
)
