import copy
from collections import Counter, OrderedDict

order = OrderedDict.fromkeys("abcd", 0)
order.move_to_end("a")
order.move_to_end("c", last=False)
print(order.keys(), order.popitem(), order.popitem(last=False), order.items(), OrderedDict())
print(order == OrderedDict(d=0, b=0), order == dict(d=0, b=0), order != copy.deepcopy(order))


class Logged(OrderedDict):
    def __setitem__(self, key, value):
        print("setting", key)
        super().__setitem__(key, value)


class OrderedCounter(Counter, OrderedDict):
    pass


Logged([("a", 1)], b=2).setdefault("c")
print(OrderedCounter("abb"))
