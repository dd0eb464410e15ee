from __future__ import annotations
from dataclasses import dataclass, field, asdict, replace, fields, astuple
from typing import List, Dict, Optional, ClassVar, Iterator, Tuple
from collections import defaultdict, Counter
from datetime import date, timedelta
import operator


class OutOfStock(Exception):
    def __init__(self, sku: str, wanted: int, have: int) -> None:
        super().__init__(f"{sku}: wanted {wanted}, have {have}")
        self.sku = sku


@dataclass(order=True, frozen=True)
class Product:
    sort_index: float = field(init=False, repr=False)
    sku: str
    name: str
    price: float
    category: str = "misc"

    def __post_init__(self):
        if self.price < 0:
            raise ValueError("negative price")
        object.__setattr__(self, "sort_index", self.price)


@dataclass
class Order:
    next_id: ClassVar[int] = 1
    customer: str
    placed: date
    lines: List[Tuple[Product, int]] = field(default_factory=list)
    id: int = field(init=False)

    def __post_init__(self) -> None:
        self.id = Order.next_id
        Order.next_id += 1

    @property
    def total(self) -> float:
        return round(sum(product.price * count for product, count in self.lines), 2)


class Warehouse:
    def __init__(self) -> None:
        self.stock: Counter[Product] = Counter()
        self.orders: Dict[str, List[Order]] = defaultdict(list)

    def __iter__(self) -> Iterator[Product]:
        yield from sorted(self.stock)

    def ship(self, order: Order) -> Optional[date]:
        wanted = Counter(dict(order.lines))
        for product in wanted - self.stock:
            raise OutOfStock(product.sku, wanted[product], self.stock[product])
        self.stock -= wanted
        self.orders[order.customer].append(order)
        return order.placed + timedelta(days=3)


pen = Product("P1", "Pen", 1.25, "office")
pad = Product("P2", "Pad", 3.5, category="office")
mug = replace(pad, sku="K1", name="Mug", price=7.0, category="kitchen")
warehouse = Warehouse()
warehouse.stock.update({pen: 10, pad: 4, mug: 1})
for customer, lines in [("ann", [(pen, 3), (mug, 1)]), ("bob", [(mug, 1)]), ("ann", [(pad, 2)])]:
    order = Order(customer, date(2024, 2, 27), lines)
    try:
        print(f"#{order.id} {customer:<5}{order.total:>8.2f} arrives {warehouse.ship(order)}")
    except OutOfStock as error:
        print(f"#{order.id} refused: {error}")
print(list(warehouse))
print(asdict(warehouse.orders["ann"][1]))
print(astuple(pen), [(f.name, f.type) for f in fields(Order)])
print(max(warehouse.stock.items(), key=operator.itemgetter(1)))
try:
    pen.price = 0
except AttributeError as error:
    print(type(error), error)
