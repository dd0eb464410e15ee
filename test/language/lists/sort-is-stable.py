from _support import dice

roll = dice(1)
for size in [5, 31, 32, 200]:
    numbers = [roll(40) - 20 for _ in range(size)]
    for keys in [numbers, [n / 4 for n in numbers], [n * 2**40 for n in numbers], [(n % 3, str(n)) for n in numbers]]:
        for reverse in [False, True]:
            order = sorted(range(size), key=keys.__getitem__, reverse=reverse)
            assert [keys[i] for i in order] == sorted(keys, reverse=reverse)
            print(order[:6], hash(tuple(order)))
print(sorted([1, True, 1.0, 0.5]), sorted([1, True, 1.0, 0.5], reverse=True), sorted([10, 9, 1]))
