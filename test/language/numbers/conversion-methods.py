from _support import show

class Three:
    def __index__(self):
        return 3


class Half:
    def __float__(self):
        return 0.5

    def __round__(self, places="none"):
        return places

    def __rdivmod__(self, other):
        return "reflected"


print(int(Three()), float(Three()), hex(Three()), chr(Three()) == "\3", "ab" * Three(), "%x" % Three())
print(float(Half()), "%.1f" % Half(), round(Half()), round(Half(), 2), divmod(1, Half()))
show(lambda: int(Half()), lambda: abs(Half()), lambda: bin(1.0), lambda: round("1"), lambda: divmod("a", 1))
