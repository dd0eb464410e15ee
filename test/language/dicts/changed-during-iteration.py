from _support import show


def walk(container, change):
    for key in container:
        change(container, key)
    return container


show(
    lambda: walk({1: 1, 2: 2}, lambda table, key: table.update({key: -key})),
    lambda: walk({1: 1, 2: 2}, lambda table, key: table.update({key + 10: 0})),
    lambda: walk({1: 1, 2: 2}, dict.pop),
    lambda: walk({1: 1, 2: 2}, lambda table, key: table.update({key + 10: table.pop(key)})),
    lambda: walk({1, 2}, set.remove),
)
