from collections.abc import Callable
from typing import Concatenate, ParamSpec, TypeVar, Union, get_args, get_type_hints

from _support import show

T = TypeVar("T")
P = ParamSpec("P")
Step = Callable[[T], T]


def apply(step: Callable[[int, str], float], pause: Callable[[], int]): ...


show(
    lambda: (Step, Step[int], Step[int].__args__, get_args(Step)),
    lambda: {Callable[[int], str]: 1}[Callable[[int], str]],
    lambda: Union[Step[int], Step[str]] == Step[str] | Step[int],
    lambda: [Callable[[], None], Callable[..., int], Callable[P, T], Callable[Concatenate[int, P], T]],
    lambda: get_type_hints(apply),
    lambda: Callable[int],
)
