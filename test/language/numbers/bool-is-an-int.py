print(True + True, True & False, True | 2, True ^ True, -True, +True, abs(True), True.real, int(True))
print(f"{True} {True:d} {True:>5}", "%d %s" % (True, True), bool(), bool("0"), "ab"[True])
