from _support import show

print(len(str(10**4299)), len(hex(10**5000)))
show(lambda: str(10**4300), lambda: int("1" * 4301))
