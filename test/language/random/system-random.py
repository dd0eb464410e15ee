import random

source = random.SystemRandom()
print(0 <= source.random() < 1, source.choice([7]), source.getrandbits(80) != source.getrandbits(80))
