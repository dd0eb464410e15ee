from collections import defaultdict, deque
from math import inf


class Heap:
    def __init__(self, items=()):
        self.items = []
        for item in items:
            self.push(item)

    def __bool__(self):
        return bool(self.items)

    def push(self, item):
        items = self.items
        items.append(item)
        i = len(items) - 1
        while i and items[(parent := (i - 1) >> 1)] > items[i]:
            items[i], items[parent], i = items[parent], items[i], parent

    def pop(self):
        items = self.items
        items[0], items[-1] = items[-1], items[0]
        top, i = items.pop(), 0
        while children := [c for c in (2 * i + 1, 2 * i + 2) if c < len(items)]:
            least = min(children, key=items.__getitem__)
            if items[i] <= items[least]:
                break
            items[i], items[least] = items[least], items[i]
            i = least
        return top


def dijkstra(graph, start):
    distance, came_from = dict.fromkeys(graph, inf) | {start: 0}, {}
    heap = Heap([(0, start)])
    while heap:
        cost, node = heap.pop()
        for other, weight in graph[node].items():
            if cost + weight < distance[other]:
                distance[other], came_from[other] = cost + weight, node
                heap.push((cost + weight, other))
    return distance, came_from


def layers(graph, start):
    seen, queue = {start}, deque([(start, 0)])
    while queue:
        node, depth = queue.popleft()
        yield node, depth
        fresh = graph[node].keys() - seen
        seen |= fresh
        queue.extend((other, depth + 1) for other in fresh)


graph = defaultdict(dict, {99: {}})
for a, b, weight in [(0, 8, 7), (0, 16, 9), (0, 5, 14), (8, 16, 10), (8, 3, 15), (16, 3, 11), (16, 5, 2), (3, 40, 6), (40, 5, 9)]:
    graph[a][b] = graph[b][a] = weight
distance, came_from = dijkstra(graph, 0)
for node in sorted(graph):
    path = [node]
    while path[-1] in came_from:
        path += [came_from[path[-1]]]
    print(f"{node:>3} {distance[node]:>4}", " -> ".join(map(str, reversed(path))))
print(dict(layers(graph, 0)), set(graph) - set(came_from))
