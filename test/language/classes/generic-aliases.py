from _support import show

print(dict[str, list[int]], tuple[int, ...], tuple[()], type[int], set["Node"], list[int]([1]))
print(list[int].__origin__, list[int].__args__, list[int] == list[int], {list[int]: 1}[list[int]])
print(int | None, int | int, (int | str) | (str | list[int]), (int | str) == (str | int))
print(isinstance(None, int | None), isinstance("", int | float), issubclass(bool, str | int))


class Numbers(list[int]):
    pass


print(Numbers.__bases__, Numbers.__orig_bases__, Numbers[str])
show(lambda: int[int], lambda: int | 1, lambda: None | None, lambda: isinstance([], list[int]))
