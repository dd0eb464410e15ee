from _support import show

print("%5s|%-5d|%05.1f|%#x|%c|%r|%%|%*d" % ("a", 3.9, 2.25, 255, 65, "b", 3, 1), "%(k)s" % {"k": (1,)})
show(lambda: "%d" % "a", lambda: "%s %s" % (1,), lambda: "%s" % (1, 2), lambda: "%y" % 1, lambda: "" % [])
