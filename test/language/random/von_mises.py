import random

random.seed(5)
for kappa in 0, 0.5, 4, 100:
    print([round(random.vonmisesvariate(1, kappa), 10) for _ in range(5)])
print(random.random())
