class Key:
    def __hash__(self):
        print("hash")
        return 1


first = {Key(): 1, "a": 2}
second = dict(first)
second.update(first)
print(first == second, len(first | second), len({"b": 3, **first}))
