from _support import show

print([10.0**n for n in range(-8, 0)], 1.05**10, 2**0.5, 27 ** (1 / 3), (-2.0) ** 3, 0.0**0)
print(pow(3, 200, 1000003), pow(3, -1, 7), pow(2, 5, -7), pow(base=2, exp=3))
show(lambda: 2.0**5000, lambda: 0**-1, lambda: pow(2, -1, 4), lambda: pow(2.0, 2, 3))
