import sys


def depth(n=0):
    try:
        return depth(n + 1)
    except RecursionError:
        return n


print(sys.getrecursionlimit())
sys.setrecursionlimit(100)
print(sys.getrecursionlimit(), 90 < depth() < 100)
for limit in (0, "1"):
    try:
        sys.setrecursionlimit(limit)
    except (TypeError, ValueError) as error:
        print(error)
sys.setrecursionlimit(10**6)
print(sys.getrecursionlimit())
