import math

print(math.sin(math.pi), math.cos(math.pi / 3), math.tan(math.pi / 4), math.asin(0.5), math.atan2(1, -1))
print(math.exp(1), math.log(10), math.log(1000, 10), math.log10(1000), math.log2(2**200), math.log(10**400))
print(math.hypot(0.1, 0.2), math.dist((0, 0), (3, 4)), math.fsum([0.1] * 10), math.gamma(6), math.erf(1))
