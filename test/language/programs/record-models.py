class Field:
    def __init__(self, kind, default=None, **limits):
        self.kind, self.default, self.limits = kind, default, limits

    def __set_name__(self, owner, name):
        self.name = name

    def __get__(self, instance, owner=None):
        return self if instance is None else instance.__dict__.get(self.name, self.default)

    def __set__(self, instance, value):
        if not isinstance(value, self.kind):
            raise TypeError(f"{self.name} wants {self.kind}, got {type(value)}")
        if "least" in self.limits and value < self.limits["least"]:
            raise ValueError("%(name)s must be at least %(least)r" % {**vars(self), **self.limits})
        instance.__dict__[self.name] = value


class Table(type):
    tables = {}

    def __new__(mcs, name, bases, namespace, table=None, **rest):
        cls = super().__new__(mcs, name, bases, namespace, **rest)
        cls.fields = {k: v for base in reversed(cls.__mro__) for k, v in vars(base).items() if isinstance(v, Field)}
        cls.rows = mcs.tables[table or name.lower() + "s"] = []
        return cls

    def __call__(cls, **values):
        row = super().__call__(**values)
        cls.rows.append(row)
        return row

    def __iter__(cls):
        return iter(cls.rows)

    def __getattr__(cls, name):
        if not name.startswith("by_"):
            raise AttributeError(name)
        return lambda wanted: [row for row in cls if getattr(row, name[3:]) == wanted]


class Model(metaclass=Table):
    def __init_subclass__(cls, verbose=False):
        if verbose:
            print("defining", cls.__qualname__, [base.__name__ for base in cls.__bases__])

    def __init__(self, **values):
        for pair in values.items():
            setattr(self, *pair)

    def __repr__(self):
        return f"{type(self).__name__}({', '.join(f'{name}={getattr(self, name)!r}' for name in self.fields)})"


class Priced:
    price = Field(int | float, 0, least=0)


class Book(Priced, Model, table="library", verbose=True):
    title = Field(str)
    year = Field(int, 2000)


for values in [dict(title="Tides", price=9.5), dict(title="Reefs", year=1999), dict(price=-1), dict(price="free")]:
    try:
        print(Book(**values))
    except (TypeError, ValueError) as error:
        print(*error.args)
print(Book.by_year(2000), list(Table.tables), hasattr(Book, "missing"), Book.mro(), Model.__subclasses__())
