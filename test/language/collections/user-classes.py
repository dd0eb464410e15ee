from collections import UserDict, UserList, UserString


class Lower(UserDict):
    def __setitem__(self, key, value):
        super().__setitem__(key.lower(), value)


names = Lower({"A": 1}, B=2)
names.setdefault("C", 3)
print(names, names == {"a": 1, "b": 2, "c": 3}, type(names.copy()).__name__, names.pop("a"), names | {"Z": 0})
items = UserList([3, 1]) + [2]
items.sort(reverse=True)
print(items, type(items[1:]).__name__, items == [3, 2, 1], items * 2, list(reversed(items)))
text = UserString("ab c")
print(repr(text.upper()), type(text[0]).__name__, text.split(), text + "!", text == "ab c", len(text))
