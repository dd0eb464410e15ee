from __future__ import annotations

from typing import Annotated, List, Optional, final, get_type_hints, overload


@final
class Node:
    next: Optional[Node]
    size: Annotated[int, "bytes"]


class Leaf(Node):
    values: List["int"] | None


@overload
def f(x: int) -> int: ...
def f(x: dict[str, Node]) -> None: ...


print(get_type_hints(Leaf), get_type_hints(f), get_type_hints(Node, include_extras=True), f({}), sep="\n")
