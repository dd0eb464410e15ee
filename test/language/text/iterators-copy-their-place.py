import copy

for sequence in "abc", "a😀c", b"abc":
    iterator = iter(sequence)
    next(iterator)
    print(iterator.__length_hint__(), list(copy.copy(iterator)), list(iterator), list(iterator))
