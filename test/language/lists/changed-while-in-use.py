from _support import show

items = [1, 2, 3, 4]
for item in items:
    items.remove(item)
print(items)

for item in items:
    if len(items) < 6:
        items.append(item * 10)
print(items)

show(lambda: items.sort(key=lambda item: items.append(len(items)) or -item))
print(items)


class Emptying:
    def __index__(self):
        items.clear()
        return 1


show(lambda: items[Emptying()])
items += [1, 2, 3]
backwards = reversed(items)
items.pop()
print(list(backwards))
