for where in [slice(1, 3), slice(3, 1), slice(None), slice(9, 12), slice(-2, None)]:
    for new in [[], "x", "xy", "xyz"]:
        items = [0, 1, 2, 3, 4]
        items[where] = new
        print(items)

items = [0, 1, 2, 3]
items[1:2] = items
items[::-2] = "abcd"
print(items)
for where, new in [(slice(None, None, 2), [1]), (slice(None, None, 2), 5)]:
    try:
        items[where] = new
    except (TypeError, ValueError) as error:
        print(repr(error))
