from functools import update_wrapper
from types import MappingProxyType, UnionType


def _classes_in(hint):
    """The classes that a class or a union stands for, or None for anything else."""
    if isinstance(hint, type):
        return (hint,)
    if isinstance(hint, UnionType) or repr(getattr(hint, "__origin__", None)) == "typing.Union":
        if all(isinstance(member, type) for member in hint.__args__):
            return hint.__args__
    return None


def _annotated_classes(func):
    if not getattr(func, "__annotations__", None):
        raise TypeError(
            f"Invalid first argument to `register()`: {func!r}. "
            "Use either `@register(some_class)` or plain `@register` on an annotated function."
        )
    name, hint = next(iter(func.__annotations__.items()))
    if hint is None or isinstance(hint, str):
        from typing import get_type_hints

        hint = get_type_hints(func)[name]
    classes = _classes_in(hint)
    if classes is None:
        raise TypeError(f"Invalid annotation for {name!r}. {hint!r} is not a class.")
    return classes


def _nearest(cls, candidates):
    """An abstract class ranks just after the last class in the MRO that is its subclass."""
    mro = cls.__mro__

    def rank(base):
        if base in mro:
            return 2 * mro.index(base)
        return 2 * max(index for index, each in enumerate(mro[:-1] or mro) if issubclass(each, base)) + 1

    matches = [base for base in candidates if base in mro or issubclass(cls, base)]
    specific = [a for a in matches if a in mro or not any(a is not b and issubclass(b, a) for b in matches)]
    best, *others = sorted(specific, key=lambda base: rank(base) if base is not object else 2 * len(mro))
    if others and others[0] is not object and rank(others[0]) == rank(best):
        raise RuntimeError(f"Ambiguous dispatch: {best} or {others[0]}")
    return best


def singledispatch(func):
    from abc import get_cache_token

    registry = {object: func}
    chosen = {}
    name = getattr(func, "__name__", "singledispatch function")

    def dispatch(cls):
        key = cls, get_cache_token()
        if key not in chosen:
            chosen[key] = registry[_nearest(cls, registry)]
        return chosen[key]

    def register(cls, func=None):
        classes = _classes_in(cls)
        if classes is None and func is not None:
            raise TypeError(f"Invalid first argument to `register()`. {cls!r} is not a class or union type.")
        if classes is None:
            func, classes = cls, _annotated_classes(getattr(cls, "__func__", cls))
        elif func is None:
            return lambda func: register(cls, func)
        registry.update(dict.fromkeys(classes, func))
        chosen.clear()
        return func

    def wrapper(*args, **kw):
        if not args:
            raise TypeError(f"{name} requires at least 1 positional argument")
        return dispatch(args[0].__class__)(*args, **kw)

    wrapper.register = register
    wrapper.dispatch = dispatch
    wrapper.registry = MappingProxyType(registry)
    return update_wrapper(wrapper, func)


class singledispatchmethod:
    def __init__(self, func):
        self.func = func
        self.dispatcher = singledispatch(func)

    def register(self, cls, method=None):
        return self.dispatcher.register(cls, method)

    def __get__(self, instance, owner=None):
        def method(*args, **keywords):
            return self.dispatcher.dispatch(args[0].__class__).__get__(instance, owner)(*args, **keywords)

        method.register = self.register
        return update_wrapper(method, self.func)

    @property
    def __isabstractmethod__(self):
        return getattr(self.func, "__isabstractmethod__", False)
