def numbers(name):
    try:
        yield 1
        yield 2
    finally:
        print("closed", name)


for n in numbers("left by break"):
    break
print("after")


def first():
    for n in numbers("left by return"):
        return n


print(first())

kept = numbers("kept")
for n in iter(kept):
    break
print(list(kept))
