import copy


class Refused(ValueError):
    def __init__(self, code, reason="none"):
        self.code = code


error = Refused(404, "gone")
error.add_note("while testing")
print(repr(error), error, vars(error), repr(Refused(code=1)), copy.copy(error).code)
error.args = "ab"
print(error)
