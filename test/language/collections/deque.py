import copy
from collections import deque

queue = deque("abc", maxlen=4)
queue.extend("de")
queue.appendleft("z")
print(queue, queue[0], queue[-1], "c" in queue, list(reversed(queue)), queue.maxlen)
numbers = deque(range(20))
numbers.rotate(3)
numbers.rotate(-25)
numbers.insert(2, "x")
numbers.insert(-1, "y")
del numbers[5]
numbers.remove(10)
numbers.extendleft([1, 1])
print(numbers, numbers.count(1), numbers.index("x"), numbers.pop(), numbers.popleft())
print(queue * 2, queue + deque("q"), deque([1, 2]) * 2, deque([1]) < deque([2]), deque([1]) == [1])
print(copy.deepcopy(queue), copy.copy(queue), bool(deque()))
