def fail(how):
    try:
        1 / 0
    except ZeroDivisionError as first:
        if how == "during":
            raise KeyError
        raise KeyError from (first if how == "from" else None)


for how in ["during", "from", "none"]:
    try:
        fail(how)
    except LookupError as error:
        print(repr(error.__context__), repr(error.__cause__), error.__suppress_context__)
        print(error.__traceback__.tb_lineno, error.__traceback__.tb_next.tb_lineno)
