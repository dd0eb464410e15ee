class Name(str):
    def __new__(cls, text):
        return super().__new__(cls, text.title())

    def __str__(self):
        return "<" + self + ">"


name = Name("ada")
print(name, repr(name), f"{name} {name:>4}", "%s" % name, type(name.upper()), name == "Ada", {"Ada": 1}[name])
print("-".join([name, name]), name[0], len(name), list(name), name in "Ada Byron")
