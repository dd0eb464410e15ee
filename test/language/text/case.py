print("they're bill's".title(), "ǆ ß ﬁn".title(), "ΟΔΟΣ".lower(), "Straße".casefold(), "aB".swapcase())
print("²".isdigit(), "²".isdecimal(), "½".isnumeric(), "é_1".isidentifier(), "".isalpha(), "A1".isupper())
