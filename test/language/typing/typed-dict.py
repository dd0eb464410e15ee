from typing import NotRequired, TypedDict, get_type_hints, is_typeddict


class Film(TypedDict):
    name: str
    year: NotRequired[int]


class Rated(Film, total=False):
    stars: int


print(Rated(name="x"), type(Rated()), get_type_hints(Rated), is_typeddict(Rated), Rated.__total__)
print(sorted(Rated.__required_keys__), sorted(Rated.__optional_keys__), TypedDict("T", {"a": int}).__annotations__)
try:
    isinstance({}, Film)
except TypeError as error:
    print(error)
