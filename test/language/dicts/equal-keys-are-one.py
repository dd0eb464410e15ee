table = {1: "int", 1.0: "float", True: "bool", "1": "str", (1, 2): "tuple", 2**70: "big", 0: "zero"}
print(table, table[1.0, 2], table[2.0**70], table[-0.0], b"1" in table)
print({1.0, 1, True}, {frozenset([1, 2]): 1}[frozenset([2.0, 1])], {range(0): 1}[range(5, 5)])
nan = float("nan")
print(len({nan: 1, nan: 2, float("nan"): 3}), nan in [nan], nan == nan)
