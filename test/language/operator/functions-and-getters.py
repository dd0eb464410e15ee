import operator as op

items = [1]
print(op.iadd(items, (2,)) is items, op.concat(items, [3]), op.pow(2, -1), op.and_(6, 3), op.__lt__(1, 2))
print(op.neg(1), op.abs(-1), op.not_([]), op.index(True), op.is_not(1, None), op.call(len, items))
print(op.countOf("aba", "a"), op.indexOf("aba", "b"), op.length_hint(iter(items)), op.length_hint(zip(), 7))
for getter, subject in [
    (op.itemgetter(-1), "ab"),
    (op.itemgetter(1, slice(1)), "ab"),
    (op.attrgetter("start.real", "stop"), range(3)),
    (op.methodcaller("split", "b", maxsplit=1), "abcb"),
]:
    print(getter, getter(subject))
