def swallowed():
    try:
        raise KeyError
    finally:
        return "swallowed"


def retried():
    for turn in range(3):
        try:
            return turn
        finally:
            if turn < 2:
                continue


def evaluated_first():
    value = 1
    try:
        return value
    finally:
        value = 2


print(swallowed(), retried(), evaluated_first())
