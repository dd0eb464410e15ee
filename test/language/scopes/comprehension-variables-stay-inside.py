item = "outer"
print([item for item in item[:2]], item)
print([last := n for n in range(3)], last, "n" in globals())
print([get() for get in [lambda: n for n in range(3)]])


class Table:
    item = "class"
    seen = [item for _ in item[:1]]


print(Table.seen, "_" in vars(Table))
