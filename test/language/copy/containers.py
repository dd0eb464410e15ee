import copy

shared = [1]
original = {"a": shared, "b": (shared, 2), "c": {3}, "d": frozenset([4]), "e": (1, "x")}
shallow, deep = copy.copy(original), copy.deepcopy(original)
print(shallow == deep == original, shallow["a"] is shared, deep["a"] is shared, deep["a"] is deep["b"][0])
print([deep[key] is original[key] for key in "ce"], copy.copy({1, 2}), copy.deepcopy(slice(1, [2])))
print(copy.copy(original["d"]) is original["d"], copy.deepcopy(len) is len, copy.deepcopy(range(3)))
shared.append(shared)
twin = copy.deepcopy(shared)
print(twin, twin[1] is twin)
