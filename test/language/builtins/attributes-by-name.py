from _support import show


class Box:
    @property
    def broken(self):
        raise KeyError("inside")


box = Box()
setattr(box, "odd name", None)
print(getattr(box, "odd name", 1), getattr(box, "other", 1), vars(box), callable(Box), callable(box))
delattr(box, "odd name")
show(lambda: hasattr(box, "broken"), lambda: delattr(box, "odd name"), lambda: getattr(box, 1), lambda: vars(1))
print([name for name in dir({}) if not name.startswith("_")])
