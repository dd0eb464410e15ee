from _support import show

small, large = {1}, frozenset([1, 2])
print(small < large, small <= small, large > large, large >= small, small != large, {1, 2} == large, {3} < large)
print(small.issubset(range(3)), large.issuperset([1, 1]), large.isdisjoint([3]), {1, 2} in {large})
print(small | large, large - small, set(), frozenset(), type("Tags", (set,), {})([1]))
show(lambda: small | [1], lambda: small.add([]), lambda: small.remove(2), lambda: set().pop(), lambda: {small})
