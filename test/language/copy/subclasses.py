import copy


class Slotted:
    __slots__ = ("a", "b")


slotted = Slotted()
slotted.a = [1]
twin = copy.deepcopy(slotted)
print(twin.a, twin.a is slotted.a, hasattr(twin, "b"))

for base, value in [(list, [1]), (dict, {1: 2}), (set, {1}), (tuple, (1,)), (int, 1), (str, "s"), (float, 1.5)]:
    original = type("Sub", (base,), {})(value)
    original.tag = []
    twin = copy.deepcopy(original)
    print(type(twin).__name__, twin, twin.tag is original.tag, copy.copy(original).tag is original.tag)
print(repr(copy.deepcopy(KeyError("k"))))
