from __future__ import annotations


def sample(
    a: dict[str,int],
    b: "Node"|None,
    c: Callable[ [int],
                 (str) ],
    d: Literal[0x10, -1, 1e3, b"x", True, "it's"],
    e: tuple[()],
    f: tuple[(int,...)],
    g: Annotated[int, Range(1,high=2**-3,**more), {"a":1}, {2}],
    h: (a|b)&c if not(x and(y or z)) else 1<2<=(3-(4-5)),
    i: grid[1:2,::3].cell,
    j: (int,),
    *rest: *Ts,
): ...


for name, text in sample.__annotations__.items():
    print(name, text)
