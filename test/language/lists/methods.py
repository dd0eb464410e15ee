items = [3, 1, 2]
items.insert(-100, "first")
items.insert(100, "last")
items.insert(-1, 1)
print(items, items.index(1), items.index(1, 3), items.index(1, -2, 99), items.count(1.0))
print(items.pop(), items.pop(0), items.pop(-2), items.remove(True), items)
items.extend(items)
items += "ab"
items.reverse()
alias, copy = items, items.copy()
items *= 2
print(alias)
items.clear()
print(alias, copy, 2 * [0, 1], [1] * -1, [] * 10**12)
