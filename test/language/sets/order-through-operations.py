import operator
from _support import dice

roll = dice(2)


def some(limit):
    return [roll(limit) - 3 for _ in range(roll(1 + roll(60)))]


names = """union intersection difference symmetric_difference
    update intersection_update difference_update symmetric_difference_update""".split()
for name in names:
    for kind in [set, list, dict.fromkeys]:
        total = 0
        for limit in [12, 70, 900] * 6:
            left = set(some(limit))
            left.discard(roll(limit))
            result = getattr(left, name)(kind(some(limit)))
            result = left if result is None else result
            result.add(roll(limit))
            total = hash((total, result.pop(), *result, *result.copy(), hash(frozenset(result))))
        print(name, total)

for apply in [operator.or_, operator.and_, operator.sub, operator.xor]:
    total = 0
    for limit in [12, 70, 900] * 6:
        a, b = dict.fromkeys(some(limit)).keys(), dict.fromkeys(some(limit)).keys()
        total = hash((total, *apply(a, b), *apply(a, set(b)), *apply(set(a), b), *apply(list(a), b)))
    print(apply.__name__, total)
