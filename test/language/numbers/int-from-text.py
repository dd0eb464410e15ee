from _support import show

print(int(" -1_000\n"), int("ff", 16), int("0b101", 0), int("z", 36), int("٤٢"), int(b"12"), int("9" * 30))
show(lambda: int("1.5"), lambda: int(""), lambda: int("010", 0), lambda: int(1, 2), lambda: int(None))
