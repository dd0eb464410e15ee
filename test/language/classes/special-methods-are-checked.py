from _support import show


class Wrong:
    def __init__(self, result=None):
        return result

    __repr__ = __bool__ = lambda self: 1
    __len__ = lambda self: -1
    __index__ = __iter__ = lambda self: 1.5
    __eq__ = lambda self, other: True


for use in [repr, str, bool, len, range, iter, hash, Wrong]:
    show(lambda: use(Wrong()))
