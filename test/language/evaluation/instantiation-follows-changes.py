class Meta(type):
    pass


class Point(metaclass=Meta):
    def __init__(self, x):
        self.x = x


def make():
    try:
        made = Point(1)
        print(getattr(made, "x", made))
    except TypeError as error:
        print(error)


make()
Point.__init__ = lambda self, x: 5
make()
Point.__new__ = lambda cls, x: "from new"
make()
Meta.__call__ = lambda cls, x: "from the metaclass"
make()
