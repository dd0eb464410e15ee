print(1e15, 1e16, 1e-4, 1e-5, 1.5e300, 0.1 + 0.2, 1 / 3, 123456789012345678.0, 5e-324)
print(float("inf"), -float("inf"), float("nan"), 1e308 * 10)
