from _support import show

print((1024).to_bytes(2, "little"), (-2).to_bytes(2, signed=True), int.from_bytes([255, 0], "big", signed=True))
show(lambda: (256).to_bytes(1, "big"), lambda: (-1).to_bytes(1, "big"), lambda: (1).to_bytes(1, "middle"))
