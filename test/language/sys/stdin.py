import sys

print(repr(sys.stdin.read(2)), repr(sys.stdin.readline()), repr(input()))
print(repr(next(sys.stdin)), repr(sys.stdin.readline(3)))
print(sys.stdin.readlines(), repr(sys.stdin.read()))
