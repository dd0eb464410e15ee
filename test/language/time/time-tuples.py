import time

moment = time.gmtime(1_000_000_000)
print(moment, moment.tm_yday, moment[:3], time.asctime(moment), time.strftime("%d %B %Y, %I:%M %p", moment))
print(time.strptime("29 Feb 2024", "%d %b %Y"))
