import copy
import sys

for value in (sys, sys.stdout, (x for x in ()), {}.keys()):
    try:
        copy.deepcopy([value])
    except TypeError as error:
        print(str(error)[:13])
nested = []
for _ in range(5000):
    nested = [nested]
try:
    copy.deepcopy(nested)
except RecursionError:
    print("too deep")
