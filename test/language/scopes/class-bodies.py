name = "global"


def make():
    name = other = "function"

    class Inner:
        name = name
        copied = other

        def method(self):
            return name

    return Inner


Inner = make()
print(Inner.name, Inner.copied, Inner().method(), Inner.method.__qualname__)
