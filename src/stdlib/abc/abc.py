def abstractmethod(funcobj):
    funcobj.__isabstractmethod__ = True
    return funcobj


class abstractclassmethod(classmethod):
    def __init__(self, callable):
        super().__init__(abstractmethod(callable))


class abstractstaticmethod(staticmethod):
    def __init__(self, callable):
        super().__init__(abstractmethod(callable))


class abstractproperty(property):
    __isabstractmethod__ = True


def _abstract_names(cls):
    inherited = [name for base in cls.__bases__ for name in vars(base).get("__abstractmethods__", ())]
    members = {name: getattr(cls, name, None) for name in inherited} | dict(vars(cls))
    return frozenset(name for name, value in members.items() if getattr(value, "__isabstractmethod__", False))


def update_abstractmethods(cls):
    if "__abstractmethods__" in vars(cls):
        cls.__abstractmethods__ = _abstract_names(cls)
    return cls


def _decide(cls, subclass):
    verdict = cls.__subclasshook__(subclass)
    if verdict is not NotImplemented:
        return bool(verdict)
    return cls in subclass.__mro__ or issubclass(subclass, (*cls._abc_impl, *cls.__subclasses__()))


class ABCMeta(type):
    def __new__(mcls, name, bases, namespace, /, **kwargs):
        cls = super().__new__(mcls, name, bases, namespace, **kwargs)
        type.__setattr__(cls, "__abstractmethods__", _abstract_names(cls))
        # The registered subclasses, under the name that CPython shows.
        type.__setattr__(cls, "_abc_impl", [])
        return cls

    def register(cls, subclass):
        if not isinstance(subclass, type):
            raise TypeError("Can only register classes")
        if not issubclass(subclass, cls):
            if issubclass(cls, subclass):
                raise RuntimeError("Refusing to create an inheritance cycle")
            cls._abc_impl.append(subclass)
            _forget()
        return subclass

    __instancecheck__ = _instance_check
    __subclasscheck__ = _subclass_check


class ABC(metaclass=ABCMeta):
    __slots__ = ()
