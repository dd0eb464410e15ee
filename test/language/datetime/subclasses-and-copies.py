import copy
from datetime import date, datetime, timedelta, timezone


class Holiday(date):
    pass


print(repr(Holiday(2020, 1, 1) + timedelta(1)), repr(Holiday.fromordinal(1)), isinstance(datetime.min, date))
print(copy.deepcopy([Holiday(2020, 1, 1), timedelta(1, 2), datetime(2020, 1, 1, tzinfo=timezone.utc)]))
