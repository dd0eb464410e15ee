from collections import Counter

letters = Counter("mississippi")
print(letters, letters["z"], letters.most_common(2), letters.total(), "".join(letters.elements()))
other = Counter(s=1, i=9, q=-2)
print(letters + other, letters - other, letters & other, letters | other, +other, -other, sep="\n")
letters.subtract("mmp")
letters.update({"z": 2}, y=1)
del letters["absent"]
print(letters, Counter(), Counter(a=0) == Counter(), Counter("a") < Counter("ab"))
letters -= other
print(letters, list(letters))
