"""Customers at a counter, with statistics and a histogram."""

import math
import random
from collections import Counter, deque
from datetime import datetime, timedelta
from typing import Iterator, NamedTuple


class Customer(NamedTuple):
    number: int
    arrives: float
    needs: float


def arrivals(rng: random.Random, rate: float) -> Iterator[Customer]:
    clock, number = 0.0, 0
    while (clock := clock + rng.expovariate(rate)) < 480:
        number += 1
        yield Customer(number, clock, max(0.5, rng.gauss(4, 1.5)))


def simulate(tellers: int, seed: int = 7) -> list[float]:
    line = deque(arrivals(random.Random(seed), 0.45))
    free_at = [0.0] * tellers
    waits = []
    while line:
        customer = line.popleft()
        teller = min(range(tellers), key=free_at.__getitem__)
        start = max(customer.arrives, free_at[teller])
        free_at[teller] = start + customer.needs
        waits.append(start - customer.arrives)
    closing = datetime(2024, 5, 6, 9) + timedelta(minutes=max(free_at))
    print(f"{tellers=} served {len(waits)} and closed at {closing:%H:%M:%S}")
    return waits


def describe(values):
    ordered = sorted(values)
    mean = math.fsum(values) / len(values)
    return {
        "mean": mean,
        "deviation": math.sqrt(math.fsum((value - mean) ** 2 for value in values) / (len(values) - 1)),
        "median": (ordered[len(values) // 2] + ordered[~(len(values) // 2)]) / 2,
        "worst": ordered[-1],
    }


for tellers in 2, 3:
    waits = simulate(tellers)
    print("mean %(mean).3f, deviation %(deviation).3g, median %(median)g, worst %(worst)5.1f" % describe(waits))
    buckets = Counter(int(math.log2(wait + 1)) for wait in waits)
    for bucket, count in sorted(buckets.items()):
        print(f"< {2 ** (bucket + 1) - 1:2} min {'█' * round(count / 8):<24}{count / len(waits):6.1%}")
