import random

random.seed(42)
print(random.random(), random.randint(1, 100), random.choice("abc"), random.sample(range(50), 3))
cards = list(range(8))
random.shuffle(cards)
print(cards, random.choices("xyz", [1, 2, 7], k=5), random.uniform(1, 2), random.gauss(0, 1))
