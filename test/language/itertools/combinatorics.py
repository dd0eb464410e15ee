from itertools import combinations, combinations_with_replacement, permutations, product

for choose in [combinations, combinations_with_replacement, permutations, lambda pool, r: product(pool, repeat=r)]:
    for pool in ["", "a", "abc"]:
        for r in range(5 if len(pool) < 3 else 4):
            print(pool, r, ["".join(choice) for choice in choose(pool, r)])
print(list(product("ab", range(2))), len(set(permutations(range(5)))))
