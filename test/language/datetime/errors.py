from datetime import date, datetime, timedelta, timezone
from _support import show

show(lambda: date(2023, 2, 29), lambda: datetime(2023, 1, 1, 24), lambda: date.max + timedelta(1))
show(lambda: date.min + 1, lambda: datetime.now() < datetime.now(timezone.utc), lambda: timedelta("1"))
show(lambda: datetime.strptime("2023-13-01", "%Y-%m-%d"), lambda: date.fromisoformat("1/2/3"))
