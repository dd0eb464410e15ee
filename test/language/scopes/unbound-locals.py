from _support import show

name = "global"


def assigned_later():
    print(name)
    name = 1


def deleted():
    name = 1
    del name
    return name


def after_except():
    try:
        1 / 0
    except ZeroDivisionError as name:
        pass
    return name


def only_annotated():
    name: int
    return name


def empty_loop():
    for name in []:
        pass
    return name


show(assigned_later, deleted, after_except, only_annotated, empty_loop)
