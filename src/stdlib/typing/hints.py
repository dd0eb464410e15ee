"""Reading annotations, and the functions that exist for type checkers."""

import sys
from functools import reduce
from types import GenericAlias, ModuleType, UnionType
from typing import Annotated, ForwardRef, Literal, NotRequired, ReadOnly, Required
from typing import _as_hint, _GenericAlias, get_origin


def _resolve(hint, scopes, keeps_extras, under_way=()):
    if isinstance(hint, (str, ForwardRef)):
        text = _as_hint(hint).__forward_arg__
        if text in under_way:
            return ForwardRef(text)
        return _resolve(_as_hint(eval(text, *scopes)), scopes, keeps_extras, (*under_way, text))
    origin = get_origin(hint)
    if origin is Literal or not isinstance(hint, (_GenericAlias, GenericAlias, UnionType)):
        return hint
    args = tuple(_resolve(arg, scopes, keeps_extras, under_way) for arg in hint.__args__)
    if origin in (Annotated, Required, NotRequired, ReadOnly) and not keeps_extras:
        return args[0]
    if isinstance(hint, GenericAlias):
        return type(hint)(origin, args)
    return reduce(lambda a, b: a | b, args) if origin is UnionType else hint.copy_with(args)


def _annotated_scopes(obj):
    """The annotations that apply to an object, each with the names that its strings can use."""
    if isinstance(obj, type):
        for base in reversed(obj.__mro__[:-1]):
            module = getattr(sys.modules.get(base.__module__), "__dict__", {})
            if not isinstance(annotations := vars(base).get("__annotations__"), dict):
                continue
            yield annotations, {**vars(base), **module}
    elif hasattr(obj, "__annotations__"):
        inner = obj
        while hasattr(inner, "__wrapped__"):
            inner = inner.__wrapped__
        yield (
            obj.__annotations__,
            dict(vars(obj) if isinstance(obj, ModuleType) else getattr(inner, "__globals__", {})),
        )
    elif not (callable(obj) or isinstance(obj, ModuleType)):
        raise TypeError(f"{obj!r} is not a module, class, method, or function.")


def get_type_hints(obj, globalns=None, localns=None, include_extras=False):
    if getattr(obj, "__no_type_check__", False):
        return {}
    variables = {variable.__name__: variable for variable in getattr(obj, "__type_params__", ())}
    return {
        name: _resolve(_as_hint(hint), (globalns or names | variables, localns), include_extras)
        for annotations, names in _annotated_scopes(obj)
        for name, hint in annotations.items()
    }


def _overloaded(*args, **kwds):
    raise NotImplementedError(
        "You should not call an overloaded function. A series of @overload-decorated functions outside "
        "a stub module should always be followed by an implementation that is not @overload-ed."
    )


def overload(func):
    return _overloaded


def _marker(attribute, value=True):
    def mark(target):
        try:
            setattr(target, attribute, value)
        except (AttributeError, TypeError):
            pass
        return target

    return mark


final = _marker("__final__")
override = _marker("__override__")
no_type_check = _marker("__no_type_check__")


def dataclass_transform(**options):
    return _marker("__dataclass_transform__", options)


def assert_type(val, typ, /):
    return val


def assert_never(arg, /):
    raise AssertionError(f"Expected code to be unreachable, but got: {arg!r}")


def reveal_type(obj, /):
    print(f"Runtime type is {type(obj).__name__!r}", file=sys.stderr)
    return obj
