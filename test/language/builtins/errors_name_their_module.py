import math
import time
from datetime import date

from _support import show

show(lambda: math.sqrt(), lambda: math.sqrt(x=1), lambda: math.pow(1), lambda: time.time(1))
show(lambda: date.today(1), lambda: dict.fromkeys(a=1), lambda: len())
print(math.sqrt.__module__, len.__module__, dict.fromkeys.__module__, int.__new__.__module__)
