from types import MappingProxyType


class FrozenInstanceError(AttributeError):
    pass


class _MISSING_TYPE:
    pass


class _KW_ONLY_TYPE:
    pass


class _Token:
    def __init__(self, text):
        self.text = text

    def __repr__(self):
        return self.text


MISSING = _MISSING_TYPE()
KW_ONLY = _KW_ONLY_TYPE()
_FACTORY, _FIELD, _CLASS_VAR, _INIT_VAR = map(
    _Token, ["<factory>", "_FIELD", "_FIELD_CLASSVAR", "_FIELD_INITVAR"]
)


class InitVar:
    def __init__(self, type):
        self.type = type

    def __class_getitem__(cls, type):
        return InitVar(type)

    def __repr__(self):
        return (
            f"dataclasses.InitVar[{self.type.__name__ if isinstance(self.type, type) else repr(self.type)}]"
        )


class _Options:
    def __repr__(self):
        return f"{type(self).__name__}({','.join(f'{key}={value!r}' for key, value in vars(self).items())})"


class _DataclassParams(_Options):
    pass


class Field(_Options):
    def __set_name__(self, owner, name):
        if hasattr(type(self.default), "__set_name__"):
            self.default.__set_name__(owner, name)


def field(
    *,
    default=MISSING,
    default_factory=MISSING,
    init=True,
    repr=True,
    hash=None,
    compare=True,
    metadata=None,
    kw_only=MISSING,
):
    if default is not MISSING and default_factory is not MISSING:
        raise ValueError("cannot specify both default and default_factory")
    made = Field()
    vars(made).update(
        name=None, type=None, default=default, default_factory=default_factory, init=init, repr=repr
    )
    vars(made).update(hash=hash, compare=compare, metadata=MappingProxyType(metadata or {}), kw_only=kw_only)
    made._field_type = None
    return made


def fields(class_or_instance):
    if not hasattr(class_or_instance, "__dataclass_fields__"):
        raise TypeError("must be called with a dataclass type or instance")
    return tuple(
        each for each in class_or_instance.__dataclass_fields__.values() if each._field_type is _FIELD
    )


def is_dataclass(obj):
    return hasattr(obj if isinstance(obj, type) else type(obj), "__dataclass_fields__")
