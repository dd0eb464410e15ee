import math

print(math.factorial(25), math.comb(60, 30), math.perm(10, 3), math.isqrt(10**40 - 1), math.prod([2, 3], start=2))
print(math.gcd(12, -18), math.gcd(), math.lcm(4, 6), math.floor(-0.5), math.ceil(-0.5), math.trunc(1e20))
