class Metres(int):
    def __str__(self):
        return f"{int(self)} m"


class Ratio(float):
    def __new__(cls, top, bottom):
        return super().__new__(cls, top / bottom)


length = Metres("12")
length.note = "measured"
print(length, f"{length} {length:03}", repr(length), type(length + 1), length.note, {12: "found"}[length])
print(Ratio(1, 4), type(-Ratio(1, 4)), type(Metres.from_bytes(b"\x01")), list(range(Metres(2))))
