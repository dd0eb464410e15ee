import copy
from types import SimpleNamespace

point = SimpleNamespace(y=1, x=[2])
point.z = 3
del point.y
print(point, vars(point), point == copy.deepcopy(point), point != SimpleNamespace())
