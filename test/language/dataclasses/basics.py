import inspect
from dataclasses import dataclass, field, fields, is_dataclass


@dataclass
class Item:
    name: str
    price: float = 1.5
    tags: list[str] = field(default_factory=list)
    secret: int = field(default=0, repr=False, compare=False, metadata={"unit": "m"})


item = Item("pen", secret=1)
item.tags.append(item)
print(item, Item("a") == Item("a", secret=2), Item("a") == ("a",), Item.price, hasattr(Item, "tags"))
print(Item.__doc__, inspect.signature(Item), Item.__match_args__, Item.__hash__, is_dataclass(item), sep="\n")
print([(each.name, each.type, dict(each.metadata)) for each in fields(item)])
try:
    Item()
except TypeError as error:
    print(error)
