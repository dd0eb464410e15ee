from functools import cache, lru_cache


@lru_cache(maxsize=2)
def double(x):
    print("computing", x)
    return 2 * x


print([double(x) for x in (1, 2, 1, 3, 2, 1.0)], double(x=1), double.cache_info())
double.cache_clear()
print(double.cache_info(), double.cache_parameters(), double.__name__, double.__wrapped__(4))


class Numbers:
    @cache
    def fibonacci(self, n):
        return n if n < 2 else self.fibonacci(n - 1) + self.fibonacci(n - 2)


print(Numbers().fibonacci(90), Numbers().fibonacci.cache_info())
typed = lru_cache(typed=True)(lambda a, b: a)
print(typed(1, 1), typed(1.0, 1), lru_cache(abs)(-1))
try:
    double([])
except TypeError as error:
    print(error)
