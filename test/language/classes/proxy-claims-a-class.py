class Proxy:
    def __init__(self, target):
        self.target = target

    def __getattribute__(self, name):
        return getattr(object.__getattribute__(self, "target"), name)


class Pretender:
    __class__ = property(lambda self: int)


print(isinstance(Proxy([]), list), isinstance(Proxy([]), dict), isinstance(Pretender(), int), type(Proxy([])))
