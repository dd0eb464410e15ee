from _support import show

print(float(" 1_0.5e1 "), float(".5"), float("-Infinity"), float("1e999"), float.fromhex("0x1.8p1"))
show(lambda: float("0x10"), lambda: float(""), lambda: float([]), lambda: int(float("nan")))
