import sys

print(sys.exc_info())
try:
    1 / 0
except ZeroDivisionError as error:
    kind, value, traceback = sys.exc_info()
    print(kind, value is error, traceback is error.__traceback__, sys.exception() is error)
print(sys.exc_info())
