print([round(x) for x in (0.5, 1.5, 2.5, -2.5, 0.49999999999999994)])
print(round(2.675, 2), round(0.125, 2), round(0.375, 2), round(25, -1), round(35, -1), round(250.0, -2))
print(round(1e300, 400), round(1e300, -400), round(True), round(7, 3), round(number=1.26, ndigits=1))
