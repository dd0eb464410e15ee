table = dict([("a", 1), "b2"], c=3)
print(table.get("z"), table.get("z", 0), table.setdefault("d"), table.setdefault("a", 9), table)
print(table.pop("a"), table.pop("a", None), table.popitem(), table)
table["a"] = 1
table.update({"c": 4}, e=5)
table |= [("f", 6)]
print(table, list(reversed(table)), {"z": 0, "a": 0} | table, dict.fromkeys("ab", []))
print({1: 2, 3: 4} == {3: 4.0, 1: 2}, {1: 2} != {1: 3}, {1: None} == {2: None})
