"""`NamedTuple` and `TypedDict`."""

from collections import namedtuple
from typing import Annotated, NotRequired, ReadOnly, Required, _as_hint, get_args, get_origin

_RESERVED = "__new__ __init__ __slots__ __getnewargs__ _fields _field_defaults _make _replace _asdict".split()


def _hints_in(namespace):
    return {name: _as_hint(hint) for name, hint in namespace.get("__annotations__", {}).items()}


def _make_generic(cls, bases, namespace):
    if any(base.__name__ == "Generic" for base in bases):
        from typing import Generic, _variables_in

        cls.__parameters__ = _variables_in(namespace["__orig_bases__"])
        cls.__class_getitem__ = vars(Generic)["__class_getitem__"]
        cls.__bases__ = (tuple, Generic) if issubclass(cls, tuple) else (Generic, dict)
    return cls


class _NamedTupleMeta(type):
    def __new__(mcls, name, bases, namespace):
        if any(type(base) is not mcls and base.__name__ != "Generic" for base in bases):
            raise TypeError("can only inherit from a NamedTuple type and Generic")
        hints = _hints_in(namespace)
        defaults = {}
        for field in hints:
            if field in namespace:
                defaults[field] = namespace[field]
            elif defaults:
                earlier = f"field{'s' * (len(defaults) > 1)} {', '.join(defaults)}"
                raise TypeError(f"Non-default namedtuple field {field} cannot follow default {earlier}")
        cls = namedtuple(name, list(hints), defaults=defaults.values(), module=namespace["__module__"])
        for key, value in namespace.items():
            if key in _RESERVED:
                raise AttributeError(f"Cannot overwrite NamedTuple attribute {key}")
            if key not in hints and key != "__classcell__":
                setattr(cls, key, value)
        cls.__annotations__ = cls.__new__.__annotations__ = hints
        return _make_generic(cls, bases, namespace)


def _is_required(hint, total):
    while get_origin(hint) in (Annotated, ReadOnly):
        hint = get_args(hint)[0]
    return {Required: True, NotRequired: False}.get(get_origin(hint), total)


class _TypedDictMeta(type):
    def __new__(mcls, name, bases, namespace, total=True):
        if any(type(base) is not mcls and base.__name__ != "Generic" for base in bases):
            raise TypeError("cannot inherit from both a TypedDict type and a non-TypedDict base class")
        cls = super().__new__(mcls, name, (dict,), namespace)
        own = _hints_in(namespace)
        hints = {key: hint for base in bases for key, hint in _hints_in(vars(base)).items()} | own
        inherited = {key for base in bases for key in vars(base).get("__required_keys__", ())}
        required = {
            key for key in hints if (_is_required(own[key], total) if key in own else key in inherited)
        }
        cls.__annotations__, cls.__total__ = hints, total
        cls.__required_keys__, cls.__optional_keys__ = frozenset(required), frozenset(hints.keys() - required)
        return _make_generic(cls, bases, namespace)

    def __call__(cls, /, *args, **kwargs):
        return dict(*args, **kwargs)

    def __subclasscheck__(cls, other):
        raise TypeError("TypedDict does not support instance and class checks")

    __instancecheck__ = __subclasscheck__


def _as_base(metaclass):
    """Lets a function stand as a base class, which hands the class statement to `metaclass`."""

    def decorate(function):
        base = type.__new__(metaclass, function.__name__, (), {})
        function.__mro_entries__ = lambda bases: (base,)
        return function

    return decorate


def _namespace(fields):
    return {"__module__": _calling_module(), "__annotations__": dict(fields)}


@_as_base(_NamedTupleMeta)
def NamedTuple(typename, fields=None, /, **kwargs):
    return _NamedTupleMeta(typename, (), _namespace(fields or kwargs))


@_as_base(_TypedDictMeta)
def TypedDict(typename, fields=None, /, *, total=True, **kwargs):
    return _TypedDictMeta(typename, (), _namespace(fields or kwargs), total=total)


def is_typeddict(tp):
    return isinstance(tp, _TypedDictMeta)
