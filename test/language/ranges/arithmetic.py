from _support import show

print(range(5), range(10)[::-1], range(10)[2:8:3], range(10)[100:], len(range(10, 0, -3)), range(1, 10, 3)[-1])
print(list(reversed(range(1, 10, 4))), 4 in range(1, 9, 3), 5 in range(1, 9, 3), 1.0 in range(3), range(9).index(4))
print(range(0) == range(2, 2), range(0, 1, 5) == range(1), range(3) == [0, 1, 2], bool(range(3, 0)))
huge = range(2**70)
print(huge[-1], 2**69 in huge, huge[2**69 :], list(huge[2**53 - 1 :][:3]), next(reversed(huge)))
show(lambda: range(1.0), lambda: range(1, 2, 0), lambda: range(3)[3], lambda: range(3).index(3), range)
