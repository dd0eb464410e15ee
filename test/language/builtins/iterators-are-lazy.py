def noisy(*items):
    for item in items:
        print("giving", item)
        yield item


pairs = zip(noisy(1, 2, 3), map(str, filter(None, noisy(0, 4))))
print("made")
print(list(enumerate(pairs, 2**53)))
print(any(noisy(0, 1, 2)), all(noisy(1, 0, 2)), next(noisy(), "none"), list(iter(noisy(1, 2, 3).__next__, 2)))
print(list(map(next, [iter("a"), iter(""), iter("b")])))
