def numbers():
    try:
        yield from range(5)
    finally:
        print("closed")


source = numbers()
for number in source:
    break
print(next(source), any(source), 3 in source)
source.close()
print(list(source))
