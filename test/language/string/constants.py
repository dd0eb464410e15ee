import string

print(repr(string.printable), string.hexdigits, string.capwords(" it's  a-b "), string.capwords("a-b", "-"))
