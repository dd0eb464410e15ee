from collections import ChainMap

scope = ChainMap({"a": 1}, {"b": 2, "a": 0}).new_child()
scope["b"] = 3
print(scope, scope["a"], list(scope), len(scope), dict(scope), scope.parents, scope.get("z"), scope.keys())
try:
    del scope["a"]
except KeyError as error:
    print(error)
