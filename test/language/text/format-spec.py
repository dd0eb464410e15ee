from _support import show

print(format(1234.5678, ".3g"), f"{0.5:.0f} {2.5:.0f} {1e21:.1f} {0.000012345:.2e} {0.256:.1%} {100.0:.3}")
print(f"{1234567:,} {1234:010,} {255:#06x} {255:_b} {-5:=+6} {'a':*^4} {65:c} {12:{'>'}{4}}")
show(lambda: f"{'a':d}", lambda: f"{1.5:d}", lambda: f"{1:.2d}", lambda: f"{None:>4}", lambda: f"{1:xx}")
