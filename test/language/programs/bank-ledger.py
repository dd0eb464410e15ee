"""Accounts, statements and a loan schedule."""

from dataclasses import dataclass, field
from datetime import date, timedelta
from itertools import groupby


class InsufficientFunds(Exception):
    def __init__(self, account, amount):
        super().__init__(f"{account.owner} is {amount - account.balance:,.2f} short")
        self.account = account


@dataclass(order=True, frozen=True)
class Entry:
    day: date
    amount: float
    note: str = field(default="", compare=False)


@dataclass
class Account:
    owner: str
    entries: list[Entry] = field(default_factory=list, repr=False)

    @property
    def balance(self):
        return round(sum(entry.amount for entry in self.entries), 2)

    def post(self, day, amount, note=""):
        if self.balance + amount < 0:
            raise InsufficientFunds(self, -amount)
        self.entries.append(Entry(day, amount, note))

    def statement(self):
        print(f" {self.owner} ".center(44, "="))
        for month, entries in groupby(sorted(self.entries), key=lambda entry: f"{entry.day:%B %Y}"):
            print(month)
            for entry in entries:
                print(f"  {entry.day:%a %d}  {entry.note:.<20}{entry.amount:>+14,.2f}")
        print("{:>30}{:14,.2f}".format("balance", self.balance))


def schedule(principal, yearly_rate, months):
    rate = yearly_rate / 12
    payment = principal * rate / (1 - (1 + rate) ** -months)
    for month in range(1, months + 1):
        interest = principal * rate
        principal -= payment - interest
        yield month, payment, interest, abs(principal)


account = Account("Grace")
start = date(2024, 1, 26)
for week, (amount, note) in enumerate([(2500, "salary"), (-899.99, "rent"), (-45.5, "books"), (-3000, "car")]):
    try:
        account.post(start + timedelta(weeks=week), amount, note)
    except InsufficientFunds as error:
        print("refused:", error, error.account)
account.statement()
print(max(account.entries))
for row in schedule(10_000, 0.065, 6):
    print("%2d %10.2f %8.2f %10.2f" % row)
