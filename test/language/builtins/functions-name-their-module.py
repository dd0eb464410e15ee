import copy
import functools
import math
import operator
import time

for function in math.sin, time.sleep, copy.deepcopy, functools.wraps, abs, pow, len:
    print(function.__module__, function.__name__)
print(functools.wraps(math.pow)(lambda: 0).__module__, operator.abs.__module__.lstrip("_"))
