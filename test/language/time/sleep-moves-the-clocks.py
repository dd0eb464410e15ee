import time
from _support import show

start = time.perf_counter()
time.sleep(0.02)
print(time.perf_counter() - start > 0.015, type(time.time()), type(time.monotonic_ns()))
show(lambda: time.sleep(-1))
