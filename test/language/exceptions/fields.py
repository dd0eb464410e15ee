errors = [
    (OSError(2, "gone", "a.txt"), "errno strerror filename"),
    (OSError("plain"), "errno strerror"),
    (StopIteration(1, 2), "value"),
    (SystemExit(1, 2), "code"),
    (ImportError("failed", name="m"), "msg name path"),
    (AttributeError("no", name="x", obj=1), "name obj"),
    (SyntaxError("bad", ("dir/f.py", 3, 1, "text")), "msg filename lineno offset text"),
    (KeyError("k"), "args"),
]
for error, names in errors:
    print(repr(error), error, [getattr(error, name) for name in names.split()], vars(error), sep=" | ")
