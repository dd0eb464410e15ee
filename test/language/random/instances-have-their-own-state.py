import copy
import random

first, second = random.Random(1), random.Random(1)
saved = first.getstate()
print(first.random(), second.random(), copy.deepcopy(first).random(), first.random())
first.setstate(saved)
print(first.random())
