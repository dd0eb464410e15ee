# Breadth-first search on a grid, with tuples, a deque and a defaultdict.
from collections import defaultdict, deque

SIZE = 420
STEPS = [(0, 1), (1, 0), (0, -1), (-1, 0)]


def neighbours(x, y):
    for dx, dy in STEPS:
        nx, ny = x + dx, y + dy
        if 0 <= nx < SIZE and 0 <= ny < SIZE and (nx * 7 + ny * ny) % 11 != 3:
            yield nx, ny


def search(start):
    distance = {start: 0}
    queue = deque([start])
    while queue:
        here = queue.popleft()
        for there in neighbours(*here):
            if there not in distance:
                distance[there] = distance[here] + 1
                queue.append(there)
    return distance


rings = defaultdict(list)
for start in [(0, 0), (200, 200)]:
    for place, steps in search(start).items():
        rings[steps].append(place)
print(len(rings), max(len(ring) for ring in rings.values()))
