import collections
from collections import abc

names = "Hashable Iterable Iterator Reversible Generator Sized Callable Sequence MutableSequence Set Mapping".split()
for value in ([], (), "", {}, {}.keys(), set(), range(1), iter([]), (x for x in ()), len, collections.deque()):
    print(type(value).__name__, [name for name in names if isinstance(value, getattr(abc, name))])
