def idle():
    yield


def handling():
    try:
        raise IndexError
    except IndexError:
        yield


for make in idle, handling:
    steps = make()
    next(steps)
    try:
        raise KeyError
    except KeyError:
        try:
            steps.throw(ValueError)
        except ValueError as error:
            print(repr(error.__context__), error.__traceback__.tb_next.tb_lineno)

for base in BaseException, ArithmeticError, ConnectionError, UnicodeError:
    print([each.__name__ for each in base.__subclasses__()])
