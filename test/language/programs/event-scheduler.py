import contextlib
import functools
import io
from collections import deque


def retry(times, *, on=(Exception,)):
    def decorate(func):
        @functools.wraps(func)
        def wrapper(*args, **kwargs):
            for attempt in range(1, times + 1):
                try:
                    return func(*args, **kwargs)
                except on as error:
                    print(f"{func.__name__} attempt {attempt}: {error!r}")
                    last = error
            raise RuntimeError("gave up") from last

        return wrapper

    return decorate


@contextlib.contextmanager
def section(title):
    print(f"<{title}>")
    try:
        yield title.upper()
    except RuntimeError as error:
        print("handled", error, "caused by", repr(error.__cause__))
    finally:
        print(f"</{title}>")


def run(*tasks):
    ready, mail = deque((task, None) for task in tasks), deque()
    while ready:
        task, reply = ready.popleft()
        try:
            request, *payload = task.send(reply)
        except StopIteration as stop:
            print(task.__name__, "returned", stop.value)
            continue
        mail.extend(payload)
        ready.append((task, mail.popleft() if request == "receive" and mail else None))


def producer(n):
    with section("producer"):
        for i in range(n):
            yield "send", i * i
    return n


def receive():
    while (message := (yield ("receive",))) is None:
        print("waiting")
    return message


def consumer(n):
    return [(yield from receive()), (yield from receive())] + [n]


failures = iter([TimeoutError("slow"), ConnectionResetError(104, "reset"), OSError(2, "missing", "data.txt")])


@retry(3, on=OSError)
def fetch(url):
    """Fetches nothing."""
    raise next(failures)


run(consumer("done"), producer(3))
with contextlib.redirect_stdout(io.StringIO()) as captured, section("fetch") as name:
    fetch(name)
print(captured.getvalue().replace("\n", " / "), fetch.__doc__, fetch.__wrapped__.__qualname__)
