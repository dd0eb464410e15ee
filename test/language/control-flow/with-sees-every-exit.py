from _support import show


class Guard:
    def __init__(self, name, swallows=False):
        self.name, self.swallows = name, swallows

    def __enter__(self):
        return self.name

    def __exit__(self, kind, error, traceback):
        print("exit", self.name, repr(error))
        return self.swallows


def guarded(divisor, swallows):
    with Guard("a"), Guard("b", swallows) as name:
        return name, 1 // divisor


show(lambda: guarded(1, True), lambda: guarded(0, True), lambda: guarded(0, False))
