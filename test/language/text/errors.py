from _support import show

show(lambda: "a"[1], lambda: "a"["0"], lambda: "a" + 1, lambda: "a" * 1.5, lambda: 1 in "a")
show(lambda: "a".index("b"), lambda: "a".startswith(1), lambda: ord("ab"), lambda: chr(-1))
