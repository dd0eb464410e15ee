from string import Formatter


class Lenient(Formatter):
    def get_value(self, key, args, kwargs):
        return kwargs.get(key, "?") if isinstance(key, str) else super().get_value(key, args, kwargs)


print(Lenient().format("{} {a[0]!r:>{}} {b}", 1, 5, a="xy"), list(Formatter().parse("a{{b{0!s:3}{}c")))
