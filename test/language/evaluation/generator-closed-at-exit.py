def numbers():
    try:
        yield 1
    finally:
        print("closed")


paused, unstarted = numbers(), numbers()
print(next(paused))
