"""Huffman coding over a hand-made heap, and word wrapping."""

from collections import Counter, defaultdict
from math import log2

TEXT = """Das Café öffnet früh; der Bäcker grüßt — „Guten Morgen!“ ☕
Die Gäste lesen, reden, lachen 😀 und der Morgen vergeht."""


class Heap(list):
    def push(self, item):
        self.append(item)
        at = len(self) - 1
        while at and self[at] < self[parent := (at - 1) >> 1]:
            self[at], self[parent], at = self[parent], self[at], parent

    def take(self):
        self[0], self[-1] = self[-1], self[0]
        least, at = self.pop(), 0
        while children := range(len(self))[2 * at + 1 : 2 * at + 3]:
            child = min(children, key=self.__getitem__)
            if self[at] <= self[child]:
                break
            self[at], self[child], at = self[child], self[at], child
        return least


def codes_for(counts):
    heap, codes = Heap(), defaultdict(str)
    for char, count in counts.items():
        heap.push((count, char))
    while len(heap) > 1:
        pair = heap.take(), heap.take()
        for bit, (_, chars) in zip("01", pair):
            for char in chars:
                codes[char] = bit + codes[char]
        heap.push((pair[0][0] + pair[1][0], pair[0][1] + pair[1][1]))
    return dict(codes)


def decode(bits, codes):
    chars, pending = {code: char for char, code in codes.items()}, ""
    for bit in bits:
        pending += bit
        if pending in chars:
            yield chars[pending]
            pending = ""


counts = Counter(TEXT)
codes = codes_for(counts)
bits = "".join(map(codes.get, TEXT))
entropy = -sum(n / len(TEXT) * log2(n / len(TEXT)) for n in counts.values())
print(len(TEXT), len(TEXT.encode()), len(bits), round(entropy, 6), "".join(decode(bits, codes)) == TEXT)
for char in sorted(codes, key=lambda char: (len(codes[char]), char))[::4]:
    print(f"{char!r:6}{char!a:14}U+{ord(char):04X} {codes[char]:>8}")
print(Counter(word.strip(";,.!„“").casefold() for word in TEXT.split()).most_common(3))
