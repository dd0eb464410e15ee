import types


def f(self):
    yield self


print(isinstance(f, types.FunctionType), isinstance(f(1), types.GeneratorType), types.NoneType)
print(next(types.MethodType(f, 5)()), types.MappingProxyType({"a": 1})["a"], types.ModuleType("m").__name__)
print(types.new_class("Made", (dict,), exec_body=lambda namespace: namespace.update(x=1)).x)
