def echo():
    items = [0, 0]
    items[(yield 1)] += yield 2
    print(items, {(yield 3): (yield 4)}, (yield 5) if (yield 0) else (yield 6), 7 < (yield 7) < (yield 8))
    return f"{(yield 9)}{(yield 0) or (yield 10)}"


generator, value = echo(), None
try:
    while True:
        value = generator.send(value)
        print(value, end=" ")
except StopIteration as stop:
    print(stop.value)
