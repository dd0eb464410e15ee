from functools import cmp_to_key, reduce

print(reduce(lambda a, b: a * b, range(1, 6)), reduce(max, [], None), reduce(max, [7]))
print(sorted("bca", key=cmp_to_key(lambda a, b: ord(b) - ord(a))))
for items in ([], 1):
    try:
        reduce(max, items)
    except TypeError as error:
        print(error)
