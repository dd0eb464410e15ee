import time
from _attempt import attempt

start = time.perf_counter()
time.sleep(0.02)
print(time.perf_counter() - start > 0.015, type(time.time()), type(time.monotonic_ns()))
attempt(lambda: time.sleep(-1))
