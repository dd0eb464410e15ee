import copy


class Custom:
    def __init__(self, items):
        self.items = items

    def __copy__(self):
        return "shallow"

    def __deepcopy__(self, memo):
        memo[id(self)] = made = Custom(None)
        made.items = copy.deepcopy(self.items, memo)
        return made


class Stateful:
    def __getstate__(self):
        return {"kept": [1]}

    def __setstate__(self, state):
        print("restoring", state)


class Reduced:
    def __reduce_ex__(self, protocol):
        return list, ("ab",)


loop = Custom([])
loop.items.append(loop)
twin = copy.deepcopy(loop)
print(copy.copy(loop), twin.items[0] is twin, copy.copy(Reduced()))
copy.deepcopy(Stateful())
