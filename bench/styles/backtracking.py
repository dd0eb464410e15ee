# Recursion over sets, with any() and all() on generator expressions.
def queens(n, row, columns, rising, falling):
    if row == n:
        return 1
    found = 0
    for column in range(n):
        if column in columns or row + column in rising or row - column in falling:
            continue
        columns.add(column)
        found += queens(n, row + 1, columns, rising | {row + column}, falling | {row - column})
        columns.remove(column)
    return found


def is_prime(n):
    return n > 1 and all(n % d for d in range(2, int(n**0.5) + 1))


print(queens(10, 0, set(), frozenset(), frozenset()))
print(sum(1 for n in range(150000) if is_prime(n)))
