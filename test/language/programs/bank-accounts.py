from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from datetime import date, timedelta
from itertools import count


class InsufficientFunds(Exception):
    def __init__(self, balance, amount):
        super().__init__(f"cannot take {amount:,.2f} from {balance:,.2f}")
        self.shortfall = amount - balance


@dataclass(frozen=True, order=True)
class Entry:
    day: date
    amount: float
    note: str = field(default="", compare=False)


class Account(ABC):
    _numbers = count(1001)

    def __init__(self, owner: str, balance: float = 0):
        self.number = next(Account._numbers)
        self.owner = owner
        self.__entries: list[Entry] = []
        if balance:
            self.post(balance, "opening")

    @property
    def balance(self):
        return round(sum(entry.amount for entry in self.__entries), 2)

    @abstractmethod
    def floor(self): ...

    def post(self, amount, note):
        if self.balance + amount < self.floor():
            raise InsufficientFunds(self.balance, -amount)
        self.__entries.append(Entry(date(2024, 2, 20) + timedelta(weeks=len(self)), amount, note))

    def __len__(self):
        return len(self.__entries)

    def __iter__(self):
        yield from sorted(self.__entries)

    def __str__(self):
        return "%s #%d (%s)" % (type(self).__name__, self.number, self.owner.title())


class Savings(Account):
    def floor(self):
        return 0


class Current(Account):
    def floor(self):
        return -500


def transfer(source, target, amount):
    try:
        source.post(-amount, f"to {target.number}")
    except InsufficientFunds as error:
        print("refused:", error, "| short by", error.shortfall)
    else:
        target.post(amount, f"from {source.number}")
    finally:
        print("-" * 20)


accounts = [Savings("first saver", 1200.5), Current("second spender")]
for amount in (300, 2500.25, -650):
    transfer(*(accounts if amount > 0 else accounts[::-1]), abs(amount))
for account in accounts:
    print(f"{account!s:=^44}")
    for entry in account:
        print(f"{entry.day:%d %b %Y}  {entry.note:<14}{entry.amount:>+12,.2f}")
    print(sorted(vars(account)), max(account, key=lambda entry: entry.amount))
