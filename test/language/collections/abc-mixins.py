from collections.abc import MutableMapping, MutableSequence, MutableSet


class Wrapper:
    def __init__(self, data=()):
        self.data = self.kind(data)

    def __len__(self):
        return len(self.data)

    def __getitem__(self, key):
        return self.data[key]

    def __setitem__(self, key, value):
        self.data[key] = value

    def __delitem__(self, key):
        del self.data[key]


class Items(Wrapper, MutableSequence):
    kind = list

    def insert(self, index, value):
        self.data.insert(index, value)


class Table(Wrapper, MutableMapping):
    kind = dict

    def __iter__(self):
        return iter(self.data)


class Bag(Table, MutableSet):
    kind = dict.fromkeys

    def add(self, value):
        self.data[value] = None

    def discard(self, value):
        self.data.pop(value, None)


items = Items("abc")
items += "db"
items.reverse()
print(items.pop(), list(items), items.index("b", 1), items.count("b"), "z" in items)
table = Table()
table.update({"a": 1}, b=2)
print(table.setdefault("c", 3), table.popitem(), list(table.items()), table.keys() & {"b"}, table == {})
print(list(Bag("ab") | "c"), list(Bag("ab") ^ Bag("bc")), list(Bag("ab") - "a"), Bag("a") < Bag("ab"))
match items, table:
    case [first, *_], {"b": b}:
        print(first, b)
