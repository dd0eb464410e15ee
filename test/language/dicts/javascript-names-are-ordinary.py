class Bag:
    pass


for name in ["__proto__", "constructor", "prototype", "toString", "length", "undefined"]:
    table, bag = {}, Bag()
    print(name in table, table.get(name), hasattr(bag, name), hasattr([], name), hasattr(KeyError(), name))
    table[name] = 1
    setattr(bag, name, 2)
    print(table, vars(bag), dict(**table), {name})
print({"2": 0, "1": 0, 10: 0, 9: 0})
