class Doubling(dict):
    def __missing__(self, key):
        return f"no {key}"

    def __setitem__(self, key, value):
        super().__setitem__(key, value * 2)


class Attributes(dict):
    def __init__(self, **values):
        super().__init__(values)
        self.__dict__ = self


table = Doubling(a=1)
table["b"] = 1
table.update(c=1)
print(table, table["z"], table.get("z"), "z" in table, Doubling.fromkeys("x", 1), type(table.copy()))
settings = Attributes(depth=1)
settings.width = 2
print(settings, settings.depth)
