import math
from _support import show

show(lambda: math.sqrt(-1), lambda: math.log(0), lambda: math.exp(1000), lambda: math.pow(-1, 0.5))
show(lambda: math.sqrt("4"), lambda: math.factorial(-1), lambda: math.floor(math.inf), lambda: math.acos(2))
