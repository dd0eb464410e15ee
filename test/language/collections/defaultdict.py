import copy
from collections import defaultdict

groups = defaultdict(list, a=[0])
groups["b"].append(1)
print(groups, groups.get("c"), "c" in groups, groups == {"a": [0], "b": [1]})
print(groups.copy(), copy.deepcopy(groups), groups | {"z": 1}, {"z": 1} | groups, sep="\n")
groups.default_factory = None
try:
    groups["missing"]
except KeyError as error:
    print(repr(error), groups)
