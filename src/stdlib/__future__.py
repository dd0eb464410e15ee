class _Feature:
    def __init__(self, optional, mandatory, compiler_flag):
        self.optional = optional
        self.mandatory = mandatory and (*mandatory, 0, "alpha", 0)
        self.compiler_flag = compiler_flag

    def getOptionalRelease(self):
        return self.optional

    def getMandatoryRelease(self):
        return self.mandatory

    def __repr__(self):
        return f"_Feature{self.optional, self.mandatory, self.compiler_flag}"


nested_scopes = _Feature((2, 1, 0, "beta", 1), (2, 2), 0x10)
generators = _Feature((2, 2, 0, "alpha", 1), (2, 3), 0)
generators.mandatory = (2, 3, 0, "final", 0)
division = _Feature((2, 2, 0, "alpha", 2), (3, 0), 0x20000)
absolute_import = _Feature((2, 5, 0, "alpha", 1), (3, 0), 0x40000)
with_statement = _Feature((2, 5, 0, "alpha", 1), (2, 6), 0x80000)
print_function = _Feature((2, 6, 0, "alpha", 2), (3, 0), 0x100000)
unicode_literals = _Feature((2, 6, 0, "alpha", 2), (3, 0), 0x200000)
barry_as_FLUFL = _Feature((3, 1, 0, "alpha", 2), (4, 0), 0x400000)
generator_stop = _Feature((3, 5, 0, "beta", 1), (3, 7), 0x800000)
annotations = _Feature((3, 7, 0, "beta", 1), None, 0x1000000)

all_feature_names = [name for name, value in list(globals().items()) if isinstance(value, _Feature)]
