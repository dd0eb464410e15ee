import contextlib, copy, dataclasses as dc, functools, sys, typing as t, uuid, abc, io
from collections import namedtuple, defaultdict, UserList, UserString
from types import SimpleNamespace, MethodType

AccountId = t.NewType("AccountId", int)
P = t.ParamSpec("P")
R = t.TypeVar("R")


class Entry(namedtuple("Entry", "kind amount")):
    __slots__ = ()

    def __new__(cls, kind, amount=0):
        return super().__new__(cls, kind.lower(), amount)

    def __str__(self):
        return f"{self.kind:>8} {self.amount:+,.2f}"


class Positive:
    def __set_name__(self, owner, name):
        self.name = "_" + name

    def __get__(self, obj, owner):
        return 0 if obj is None else getattr(obj, self.name)

    def __set__(self, obj, value):
        if value < 0:
            raise ValueError(f"{self.name[1:]} would be {value}")
        setattr(obj, self.name, value)


class Ledger(UserList):
    def append(self, item):
        super().append(Entry(*item))


def logged(func: t.Callable[P, R]) -> t.Callable[P, R]:
    @functools.wraps(func)
    def wrapper(*args: P.args, **kwargs: P.kwargs) -> R:
        print(f"> {func.__name__}{args[1:]}", file=sys.stdout, flush=True)
        return func(*args, **kwargs)

    return wrapper


@dc.dataclass(kw_only=True)
class Account(abc.ABC):
    id: AccountId
    balance: Positive = Positive()
    ledger: Ledger = dc.field(default_factory=Ledger, repr=False)

    @property
    @abc.abstractmethod
    def fee(self) -> float: ...

    @logged
    def move(self, kind: str, amount: float) -> None:
        self.balance += amount - self.fee
        self.ledger.append((kind, amount))

    bonus = functools.partialmethod(move, "BONUS", 1000)


@dc.dataclass
class Checking(Account):
    owner: str
    fee: float = 0.5


@contextlib.contextmanager
def transaction(*accounts):
    saved = copy.deepcopy([vars(account) for account in accounts])
    try:
        yield SimpleNamespace(size=len(accounts))
    except ValueError as error:
        for account, state in zip(accounts, saved):
            account.__dict__ = state
        raise RuntimeError("rolled back") from error
    else:
        print("committed")


a, b = Checking(owner="Ann", id=AccountId(1), balance=100), Checking(owner="Bob", id=AccountId(2))
for amount in (40, 400):
    try:
        with transaction(a, b) as info:
            b.move("Credit", amount)
            a.move("Debit", -amount)
            print(info)
    except RuntimeError as error:
        print(error, "because", error.__cause__, error.__suppress_context__)
b.bonus()
print(a, b, b.ledger, *b.ledger, sep="\n")
print(dc.asdict(a), dc.is_dataclass(Account), [f.name for f in dc.fields(b)], Checking.__doc__)
print(copy.copy(b.ledger[0]), b.ledger[0]._replace(amount=1), Entry("X"), Entry.__mro__)
with contextlib.suppress(SystemExit):
    sys.exit("unreachable")
try:
    sys.exit(2)
except BaseException as error:
    print(repr(error))
