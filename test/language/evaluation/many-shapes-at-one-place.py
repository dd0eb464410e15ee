things = []
for size in range(80):
    thing = type(f"T{size % 12}", (), {"last": -1})()
    for n in range(size):
        setattr(thing, f"a{n}", n)
    if size % 3:
        thing.last = size
    things.append(thing)
for _ in range(2):
    for thing in things:
        thing.last += 1
    print(sum(thing.last for thing in things), sum(len(vars(thing)) for thing in things[::2]))
