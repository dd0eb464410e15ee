import abc
import copy
import inspect
import types
from abc import ABC, abstractmethod
from collections import ChainMap, UserDict
from collections.abc import Mapping, Callable, Iterable
from functools import singledispatch, cached_property
from typing import Any, Protocol, runtime_checkable, TypedDict, Literal, Final, get_type_hints, get_args

Level = Literal["low", "high"]
DEFAULTS: Final = types.MappingProxyType({"indent": 2, "level": "low"})


class Options(TypedDict, total=False):
    indent: int
    level: Level


@runtime_checkable
class Renders(Protocol):
    def render(self, data: Any) -> str: ...


class Singleton(abc.ABCMeta):
    _instances = {}

    def __call__(cls, *args, **kwargs):
        if cls not in cls._instances:
            cls._instances[cls] = super().__call__(*args, **kwargs)
        return cls._instances[cls]


class Plugin(ABC, metaclass=Singleton):
    registry: dict[str, type["Plugin"]] = {}

    def __init_subclass__(cls, /, key=None, **kwargs):
        super().__init_subclass__(**kwargs)
        if key:
            Plugin.registry[key] = cls

    def __init__(self, **options):
        self.options = ChainMap(options, DEFAULTS)

    @classmethod
    @abstractmethod
    def describe(cls) -> str: ...

    @abstractmethod
    def render(self, data):
        raise NotImplementedError

    @cached_property
    def pad(self):
        return " " * self.options["indent"]


@singledispatch
def encode(value) -> str:
    return repr(value)


@encode.register(type(None))
def _(value):
    return "null"


@encode.register
def _(value: str):
    return f'"{value}"'


@encode.register(Mapping)
def _(value):
    return "{" + ", ".join(f"{encode(k)}: {encode(v)}" for k, v in value.items()) + "}"


@encode.register(list)
@encode.register(tuple)
def _(value):
    return "[" + ", ".join(map(encode, value)) + "]"


class Json(Plugin, key="json"):
    @classmethod
    def describe(cls):
        return cls.__name__.lower()

    def render(self, data):
        return self.pad + encode(data)


class Broken(Plugin, key="broken"):
    def render(self, data): ...


class Folded(UserDict):
    def __missing__(self, key):
        return self.data[key.lower()] if key != key.lower() else None


data = Folded(name="x", parts=[1, (2.5, None)])
for key, cls in Plugin.registry.items():
    if inspect.isabstract(cls):
        print(key, "lacks", sorted(cls.__abstractmethods__))
        continue
    plugin = cls(indent=4)
    print(plugin.describe(), plugin.render(data), plugin is cls(), isinstance(plugin, Renders), plugin.options)
print([name for name, _ in inspect.getmembers(Json, inspect.isfunction)])
print([name for name, _ in inspect.getmembers(Json(), inspect.ismethod) if name[0] != "_"])
Json().shout = types.MethodType(lambda self, data: self.render(data).upper(), Json())
twin = copy.deepcopy(data)
twin["parts"].append(3)
print(Json().shout(twin), data["PARTS"], data["nope"])
print(get_type_hints(Options), get_args(Level), get_type_hints(Plugin), encode.registry.keys())
try:
    DEFAULTS["indent"] = 1
except TypeError as error:
    print(error)
