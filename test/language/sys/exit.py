import sys

for args in [(), (None,), (3,), ("why",), ((1, 2),)]:
    try:
        sys.exit(*args)
    except SystemExit as error:
        print(error.args, error.code)
