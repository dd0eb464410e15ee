from _support import show

show(
    lambda: eval("len", {"__builtins__": {}}),
    lambda: eval("abs(1)", {"__builtins__": None}),
    lambda: eval("a + 1", {"__builtins__": None}, {"a": 2}),
    lambda: eval("[size(x) for x in ['ab']]", {"__builtins__": {"size": len}}),
    lambda: eval("eval('min', {})", {"__builtins__": {"eval": eval}}),
    lambda: exec("import math", {"__builtins__": {}}),
    lambda: exec("from math import pi", {"__builtins__": {"__import__": __import__}}),
    lambda: eval(b"1 + 1"),
    lambda: eval("1", 1),
    lambda: exec("1", {}, 1),
)
