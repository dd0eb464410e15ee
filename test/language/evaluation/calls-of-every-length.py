class Box:
    def take(self, a="a", b="b", c="c", d="d", e="e"):
        return a, b, c, d, e


box = Box()
bound = box.take
for _ in range(2):
    print(box.take(), box.take(None), box.take(1, 2, 3), box.take(1, 2, 3, 4), box.take(1, 2, 3, 4, 5))
    print(bound(1, 2, 3), bound(1, 2, 3, None), Box.take(0, 1, 2, 3), bound(*"xy", e=0), bound(b=0, *"x"))
