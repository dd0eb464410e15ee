import math
from itertools import count, islice, takewhile


def sieve(limit):
    is_prime = [False, False] + [True] * (limit - 1)
    for n in range(2, math.isqrt(limit) + 1):
        if is_prime[n]:
            is_prime[n * n :: n] = [False] * len(range(n * n, limit + 1, n))
    return [n for n, flag in enumerate(is_prime) if flag]


def is_probable_prime(n):
    odd = (n - 1) >> (twos := ((n - 1) & (1 - n)).bit_length() - 1)
    return all(pow(a, odd, n) == 1 or any(pow(a, odd << r, n) == n - 1 for r in range(twos)) for a in sieve(30))


def factors(n):
    found = {}
    for p in takewhile(lambda p: p * p <= n, count(2)):
        while n % p == 0:
            n //= p
            found[p] = found.get(p, 0) + 1
    return {**found, n: 1} if n > 1 else found


def digits_of_e():
    scale = 10**60
    total, term = 0, scale
    for k in count(1):
        if not term:
            return str(total)
        total, term = total + term, term // k


def collatz(n):
    while n != 1:
        yield (n := 3 * n + 1 if n & 1 else n // 2)


def newton(f, x, step=1e-7):
    while abs(f(x)) > 1e-12:
        x -= f(x) * step / (f(x + step) - f(x))
    return x


p, q = islice(filter(is_probable_prime, count(2**64 + 1, 2)), 2)
private = pow(65537, -1, math.lcm(p - 1, q - 1))
cipher = pow(int.from_bytes(b"meet at noon", "little"), 65537, p * q)
print(p, q, cipher, pow(cipher, private, p * q).to_bytes(12, "little"), sep="\n")
print(sieve(5000)[-3:], factors(math.factorial(12) + 1), factors(2**10 * 3**4 * 101))
print(digits_of_e()[:50], sum(map(int, str(2**1000))), math.comb(100, 50), 10**25 / 7, -(10**25) // 7, -17 % 5)
print(max(range(1, 200), key=lambda n: sum(1 for _ in collatz(n))), max(collatz(27)))
print(round(newton(lambda x: math.cos(x) - x, 1.0), 10), "%.3e" % newton(lambda x: x**3 - 1e-3, 1), 0.1 + 0.2, round(2.675, 2))
