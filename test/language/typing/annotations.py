from typing import *

T = TypeVar("T")
for hint in (
    List[int], Dict[str, List["Node"]], Tuple[int, ...], Tuple[()], Optional[Set[T]], Union[int, str, int],
    Union[int, None, str], List[int] | None, Callable[[int, str], None], Callable[..., Any], Callable[[], T],
    Literal["a", 1, True], Type[Exception], ClassVar[int], Final, Iterator[T][str],
    Dict[T, list[T]][int], Generator[int, None, None], DefaultDict[str, int], List, Any, list[Any], Deque[T],
):
    print(hint, get_origin(hint), get_args(hint))
print(Union[int, str] == Union[str, int] == int | str, Optional[int] == Union[None, int], {List[int]: 1}[List[int]])
print(cast(int, "x"), TYPE_CHECKING, NewType("Id", int), NewType("Id", int)(5))
print(Annotated[int, "unit"], get_args(Annotated[int, "unit"]))
print(List[int] is List[int], Literal[1] is Literal[True], Callable[[int], int] is Callable[[int, int], int])
