from _support import show


class Log:
    def write(self, text):
        print(repr(text), end=" ")

    def flush(self):
        print("flushed")


print(1, "a", sep="-", end="!", file=Log(), flush=True)
print(1, 2, sep=None, end=None, file=None)
show(lambda: print(sep=1), lambda: input("name? "), input, input, input)
