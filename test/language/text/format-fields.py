from _support import show

print("{1}{0} {k[0]} {k.__class__.__name__} {0!r:>{w}} {{}}".format("a", "b", k=[7], w=5))
print("{x}".format_map(type("Blank", (dict,), {"__missing__": lambda self, key: key.upper()})()))
show(lambda: "{} {}".format(1), lambda: "{x}".format(), lambda: "{} {0}".format(1), lambda: "}".format())
