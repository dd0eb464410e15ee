# Counts registrations. Any one of them can turn a "no" into a "yes", for every abstract class.
_token = 0


def get_cache_token():
    return _token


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


class _Subclasses:
    def __init__(self):
        self.registered = []
        self.verdicts = {}
        self.token = _token


def _decide(cls, subclass):
    verdict = cls.__subclasshook__(subclass)
    if verdict is not NotImplemented:
        return bool(verdict)
    return cls in subclass.__mro__ or issubclass(subclass, (*cls._abc_impl.registered, *cls.__subclasses__()))


class ABCMeta(type):
    def __new__(mcls, name, bases, namespace, /, **kwargs):
        cls = super().__new__(mcls, name, bases, namespace, **kwargs)
        type.__setattr__(cls, "__abstractmethods__", _abstract_names(cls))
        type.__setattr__(cls, "_abc_impl", _Subclasses())
        return cls

    def register(cls, subclass):
        global _token
        if not isinstance(subclass, type):
            raise TypeError("Can only register classes")
        if not issubclass(subclass, cls):
            if issubclass(cls, subclass):
                raise RuntimeError("Refusing to create an inheritance cycle")
            cls._abc_impl.registered.append(subclass)
            _token += 1
        return subclass

    def __instancecheck__(cls, instance):
        claimed = instance.__class__
        if cls.__subclasscheck__(claimed):
            return True
        return claimed is not type(instance) and cls.__subclasscheck__(type(instance))

    def __subclasscheck__(cls, subclass):
        if not isinstance(subclass, type):
            raise TypeError("issubclass() arg 1 must be a class")
        known = cls._abc_impl
        if known.token != _token:
            known.verdicts, known.token = {}, _token
        verdict = known.verdicts.get(subclass)
        if verdict is None:
            verdict = known.verdicts[subclass] = _decide(cls, subclass)
        return verdict


class ABC(metaclass=ABCMeta):
    __slots__ = ()
