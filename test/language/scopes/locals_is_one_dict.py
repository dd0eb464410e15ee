# python < 3.13
def run(size):
    exec("made = size + 1; size = 0")
    print(locals()["made"], eval("made"), size)
    names = locals()
    later = 1
    print("later" in names, locals() is names, "later" in names)
    del later
    print(sorted(locals()))


run(1)
run(2)
