from datetime import date, datetime, time

moment = datetime.strptime("5 March 2021 7:04 pm", "%d %B %Y %I:%M %p")
print(moment, f"{moment:%A %-d %b %y}", moment.isoformat(timespec="minutes"), moment.isocalendar())
print([date.fromisoformat("2021-W01-1"), time.fromisoformat("10:30:00.5Z"), moment.time(), moment.replace(day=1)])
