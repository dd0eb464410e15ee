from _support import show


def leave(how):
    for turn in range(2):
        try:
            try:
                if how == "return":
                    return "returned"
                if how == "raise":
                    raise KeyError(turn)
                if how == "break":
                    break
                if how == "continue":
                    continue
            finally:
                print("inner", end=" ")
        finally:
            print("outer", end=" ")
    else:
        return "exhausted"


for how in ["return", "raise", "break", "continue", "fall"]:
    show(lambda: leave(how))
