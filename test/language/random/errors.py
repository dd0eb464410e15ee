import random
from _attempt import attempt

attempt(lambda: random.choice([]), lambda: random.sample([1], 2), lambda: random.sample({1}, 1))
attempt(lambda: random.shuffle("ab"), lambda: random.choices("ab", [1]), lambda: random.randrange(0))
