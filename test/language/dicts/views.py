table = {5: "a", 3: "b"}
keys, values, items = table.keys(), table.values(), table.items()
table[9] = "c"
print(keys, values, items, len(items), list(reversed(items)), keys.mapping)
print((5, "a") in items, (5, "b") in items, 5 in items, "c" in values)
print(keys | [1], [3, 4] - keys, keys - [3], keys ^ {3, 4}, keys & range(6), items & {(3, "b")})
print(keys == {3, 5, 9}, keys > {3}, {3} < keys, keys == [5, 3, 9], values == table.values(), keys.isdisjoint([1]))
print({1: []}.items() == {1: []}.items(), {1: [], 2: 3}.items() ^ {1: []}.items())
