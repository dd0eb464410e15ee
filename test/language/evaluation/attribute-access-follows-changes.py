class Base:
    def speak(self):
        return "base"


class Child(Base):
    pass


class Other:
    speak = staticmethod(lambda: "other")


class Loud:
    pass


def show(thing):
    thing.tag = getattr(thing, "tag", 0) + 1
    print(thing.speak(), thing.tag)


child = Child()
show(child)
Base.speak = lambda self: "patched base"
show(child)
child.speak = lambda: "own"
show(child)
del child.speak
show(child)
vars(child)["speak"] = lambda: "through the dict"
show(child)
child = Child()
show(child)
child.__class__ = Other
show(child)
Other.tag = property(lambda self: 100, lambda self, value: print("set", value))
show(child)
Other.tag = Loud()
show(child)
Loud.__get__ = lambda *_: 7
Loud.__set__ = lambda *_: print("loud")
show(child)
Other.__setattr__ = lambda *_: print("hooked")
Other.__getattribute__ = lambda self, name: 1 if name == "tag" else lambda: name
show(child)
