from itertools import groupby, islice, tee

source = iter(range(10))
print(list(islice(source, 3, 3)), next(source), list(islice(source, 0, 4, 3)), next(source))
first, second = tee(iter([1, None, 3]))
print(next(first), list(second), list(first))
print([(key, list(group)) for key, group in groupby([1, 3, 2, 5], lambda n: n % 2)])
print([(key, list(group)) for key, group in list(groupby("aab"))])
