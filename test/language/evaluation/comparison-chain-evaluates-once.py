def noisy(n):
    print("evaluated", n)
    return n


print(noisy(1) < noisy(2) <= noisy(2) != noisy(3))
print(noisy(2) < noisy(1) < noisy(5))
