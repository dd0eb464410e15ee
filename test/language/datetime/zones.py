from datetime import datetime, timedelta, timezone, tzinfo


class Island(tzinfo):
    def utcoffset(self, moment):
        return timedelta(hours=2) + self.dst(moment)

    def dst(self, moment):
        return timedelta(hours=4 <= moment.month <= 9)

    def tzname(self, moment):
        return "ISL"


noon = datetime(2020, 6, 1, 12, tzinfo=timezone.utc)
india = noon.astimezone(timezone(timedelta(hours=5.5)))
print(repr(india), india.tzname(), india == noon, len({india, noon}), noon.timestamp())
print(noon.astimezone(Island()).strftime("%H:%M %Z %z"), datetime.fromtimestamp(1.5, timezone.utc))
