import math
from collections import Counter
from itertools import groupby, zip_longest

DATA = ("abracadabra " * 3 + "zzzzzz ünïcode 🙂").encode("utf-8")


def huffman(data):
    forest = [[n, [byte, ""]] for byte, n in Counter(data).items()]
    while len(forest) > 1:
        forest.sort(reverse=True)
        low, high = forest.pop(), forest.pop()
        for bit, tree in enumerate((low, high)):
            for leaf in tree[1:]:
                leaf[1] = str(bit) + leaf[1]
        forest.append([low[0] + high[0], *low[1:], *high[1:]])
    return dict(forest[0][1:])


def lzw(data):
    table = {bytes([i]): i for i in range(256)}
    run = b""
    for byte in data:
        longer = run + byte.to_bytes(1, "big")
        if longer not in table:
            yield table[run]
            table[longer], longer = len(table), longer[-1:]
        run = longer
    yield table[run]


def unlzw(codes):
    table = [bytes((i,)) for i in range(256)]
    first, *rest = codes
    parts = [table[first]]
    for code in rest:
        entry = table[code] if code < len(table) else parts[-1] + parts[-1][:1]
        table.append(parts[-1] + entry[:1])
        parts.append(entry)
    return b"".join(parts)


def crc32(data):
    crc = 0xFFFF_FFFF
    for byte in data:
        crc ^= byte
        for _ in range(8):
            crc = crc >> 1 ^ 0xEDB88320 & -(crc & 1)
    return ~crc & 2**32 - 1


codes = huffman(DATA)
bits = "".join(codes[byte] for byte in DATA)
packed = int(bits, 2).to_bytes(-(-len(bits) // 8), byteorder="big")
entropy = -math.fsum(n / len(DATA) * math.log2(n / len(DATA)) for n in Counter(DATA).values())
print(len(DATA), len(packed), packed[:8], packed.hex(" ", 4), f"{entropy:.3f} <= {len(bits) / len(DATA):.3f}")
for row in zip_longest(*[iter(sorted(codes.items()))] * 6, fillvalue=(0, "")):
    print(*("%#04x:%-7s" % pair for pair in row))
print(list(lzw(DATA))[10:20], unlzw(lzw(DATA)).decode(), f"{crc32(DATA):#010X}")
print("".join(f"{n if (n := len([*run])) > 1 else ''}{char}" for char, run in groupby(DATA.decode()[-18:])))
