def pair():
    return (1, (2.5, "x"), -3)


a, b = 1.5, 1.5
print(pair() is pair(), a is b, (1, 2) == (1.0, 2), (0.0, -0.0), (1,), (True,), ("1",), (b"1",))
