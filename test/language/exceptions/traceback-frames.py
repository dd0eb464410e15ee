from contextlib import contextmanager


def divide(a, b):
    half = a / 2
    return half / b


@contextmanager
def failing():
    yield divide(4, 0)


def run():
    with failing():
        pass


try:
    run()
except ZeroDivisionError as error:
    entry = error.__traceback__

print(entry.tb_frame.f_globals is globals())
while entry:
    frame = entry.tb_frame
    if frame.f_code.co_filename == __file__:
        print(frame.f_code.co_name, entry.tb_lineno)
    entry = entry.tb_next
print(frame.f_locals, frame.f_lineno)
