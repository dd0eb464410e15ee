from itertools import *

for iterator in [
    islice(count(5, 2), 3),
    islice(cycle("ab"), 1, 6, 2),
    chain(repeat(0, 2), chain.from_iterable(["ab", "", "c"])),
    accumulate([1, 2, 3]),
    accumulate([1, 7], max, initial=5),
    compress("abc", [1, 0, 1]),
    dropwhile(bool, [1, 0, 1]),
    takewhile(bool, [1, 0, 1]),
    filterfalse(None, [0, 1, ""]),
    starmap(pow, [(2, 3), (3, 2)]),
    zip_longest("ab", "c", fillvalue="-"),
    pairwise("abc"),
]:
    print(type(iterator).__name__, list(iterator))
print(count(1.5), count(1, 2), repeat("a"), repeat("a", 2))
