import random
from _support import show

show(lambda: random.choice([]), lambda: random.sample([1], 2), lambda: random.sample({1}, 1))
show(lambda: random.shuffle("ab"), lambda: random.choices("ab", [1]), lambda: random.randrange(0))
