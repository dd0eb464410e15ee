print(dir())
print(list(globals()))
print(__annotations__, __cached__, __spec__)
