from _support import show

print(10**400 / 10**399, (2**54 + 2) / 2, (2**54 + 6) / 4, 1 / 10**320, -1 / 10**400, 0 / -5)
show(lambda: 10**400 / 3, lambda: 10**400 * 1.0, lambda: float(2**1024))
