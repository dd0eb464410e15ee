class Stack(list):
    def __init__(self, *items):
        super().__init__(items)

    def __iter__(self):
        return reversed(self)


class Point(tuple):
    def __new__(cls, x, y):
        return super().__new__(cls, (x, y))


stack = Stack(1, 2)
stack += [3]
print(stack, list(stack), [0] + stack, stack == [1, 2, 3])
print([type(value).__name__ for value in (stack, stack[:], stack * 1, stack.copy(), Point(1, 2)[:])])
print({Point(1, 2): "found"}[1, 2], Point(1, 2) < (1, 3))
