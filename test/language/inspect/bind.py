import inspect


def f(a, b=2, *rest, c=3, **more):
    pass


signature = inspect.signature(f)
bound = signature.bind(1, c=4, z=5)
print(bound, bound.args, bound.kwargs)
bound.apply_defaults()
print(bound.arguments, signature.bind_partial(b=1).kwargs, inspect.getcallargs(f, 1, c=2, x=3))
print(inspect.getfullargspec(f))
for args, keywords in [((), {}), ((1, 2), {}), ((1,), {"a": 1}), ((1,), {"b": 1})]:
    try:
        inspect.signature(lambda a: 0).bind(*args, **keywords)
    except TypeError as error:
        print(error)
