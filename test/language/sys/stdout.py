import sys

print(sys.stdout.write("a\U0001f600\n"))
sys.stdout.writelines(["b", "c\n"])
print(sys.stdout.name, sys.stdout.closed, sys.stdout.encoding, sys.stdout is sys.__stdout__)
for attempt in (lambda: sys.stdout.write(1), lambda: sys.stdin.write("x")):
    try:
        attempt()
    except (TypeError, OSError) as error:
        print(type(error).__name__, error)
