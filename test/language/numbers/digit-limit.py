from _attempt import attempt

print(len(str(10**4299)), len(hex(10**5000)))
attempt(lambda: str(10**4300), lambda: int("1" * 4301))
