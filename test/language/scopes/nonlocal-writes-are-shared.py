def counter():
    count = 0

    def bump():
        def inner():
            nonlocal count
            count += 1

        inner()

    def forget():
        nonlocal count
        del count

    return bump, forget, lambda: count


bump, forget, read = counter()
bump()
bump()
print(read(), counter()[2]())
forget()
try:
    read()
except NameError as error:
    print(error)
