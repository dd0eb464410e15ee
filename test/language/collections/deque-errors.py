from collections import deque

queue = deque([1, 2], 2)
for attempt in (
    deque().pop,
    lambda: queue[2],
    lambda: queue[:1],
    lambda: queue.index(5),
    lambda: queue.insert(0, 1),
    lambda: [queue.append(x) for x in queue],
    lambda: deque(maxlen=-1),
    lambda: hash(queue),
):
    try:
        attempt()
    except Exception as error:
        print(type(error).__name__, error)
