def new_class(name, bases=(), kwds=None, exec_body=None):
    keywords = dict(kwds or {})
    resolved = resolve_bases(bases)
    metaclass = keywords.pop("metaclass", type)
    for base in resolved:
        if isinstance(metaclass, type) and issubclass(type(base), metaclass):
            metaclass = type(base)
    namespace = metaclass.__prepare__(name, resolved, **keywords) if isinstance(metaclass, type) else {}
    if exec_body:
        exec_body(namespace)
    if resolved != tuple(bases):
        namespace["__orig_bases__"] = bases
    namespace.setdefault("__module__", "types")
    return metaclass(name, resolved, namespace, **keywords)


def resolve_bases(bases):
    resolved = ()
    for base in bases:
        stands_in = not isinstance(base, type) and hasattr(base, "__mro_entries__")
        resolved += base.__mro_entries__(bases) if stands_in else (base,)
    return resolved
