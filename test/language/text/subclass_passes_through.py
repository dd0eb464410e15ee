class Safe(str):
    def __str__(self):
        return self

    def __repr__(self):
        return self

    def __format__(self, spec):
        return self


class Plain(str):
    pass


for text in Safe("a"), Plain("a"):
    print([type(convert(text)).__name__ for convert in (str, repr, format, Plain)])
