print({n * 8 for n in range(10)}, set([-1, -2, 2**61, 2**40]), set(n / 4 for n in range(6)))
print({(x, y) for x in range(3) for y in range(2)})
print({frozenset(range(n)) for n in range(4)})
