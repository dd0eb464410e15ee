from datetime import date, datetime, timedelta

print(date(2024, 2, 28) + timedelta(2), date(2024, 1, 1) - date(1970, 1, 1), timedelta(hours=-1))
print(repr(datetime(2023, 12, 31, 23) + timedelta(minutes=90.5)), repr(timedelta(weeks=1) / 3), date.max)
