x = 4
x /= 2
print(x, 2.0, 7 // 2, 7.0 // 2, 2**2, 2**-1, 2.0**2, 1e3, 0.5 + 0.5)
print(type(round(2.0)), type(round(2.0, 0)), type(abs(-2.0)), type(-0.0 * 0), [1, 1.0, True])
