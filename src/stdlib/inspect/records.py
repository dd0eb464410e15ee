"""The functions of `inspect` that give named tuples."""

import builtins
import sys
from collections import namedtuple

FullArgSpec = namedtuple(
    "FullArgSpec", "args varargs varkw defaults kwonlyargs kwonlydefaults annotations", module="inspect"
)
ClosureVars = namedtuple("ClosureVars", "nonlocals globals builtins unbound", module="inspect")
ArgInfo = namedtuple("ArgInfo", "args varargs keywords locals", module="inspect")
Traceback = namedtuple("Traceback", "filename lineno function code_context index", module="inspect")
FrameInfo = namedtuple("FrameInfo", ("frame", *Traceback._fields), module="inspect")


def _own_signature(func):
    from inspect import signature

    return signature(getattr(func, "__func__", func), follow_wrapped=False)


def getfullargspec(func):
    if isinstance(func, type) and hasattr(func.__init__, "__code__"):
        func = func.__init__
    if not callable(func):
        raise TypeError("unsupported callable")
    signature = _own_signature(func)
    empty = signature.empty
    parameters = signature.parameters.values()
    only, either, rest, named, more = ([p for p in parameters if p.kind == kind] for kind in range(5))
    annotations = {"return": signature.return_annotation} | {p.name: p.annotation for p in parameters}
    return FullArgSpec(
        [p.name for p in only + either],
        rest[0].name if rest else None,
        more[0].name if more else None,
        tuple(p.default for p in only + either if p.default is not empty) or None,
        [p.name for p in named],
        {p.name: p.default for p in named if p.default is not empty} or None,
        {name: value for name, value in annotations.items() if value is not empty},
    )


def getcallargs(func, /, *positional, **named):
    receiver = (func.__self__,) if hasattr(func, "__func__") else ()
    signature = _own_signature(func)
    bound = signature.bind(*receiver, *positional, **named)
    given = dict(bound.arguments)
    bound.apply_defaults()
    parameters = signature.parameters
    first = [name for name in given if parameters[name].kind < 2][: len(receiver + positional)]
    variadic = [name for name, each in parameters.items() if each.kind in (2, 4)]
    order = first + variadic + [name for name in named if name in parameters] + list(parameters)
    return {name: bound.arguments[name] for name in order}


def getclosurevars(func):
    func = getattr(func, "__func__", func)
    if not hasattr(func, "__code__"):
        raise TypeError(f"{func!r} is not a Python function")
    code = func.__code__
    cells = zip(code.co_freevars, func.__closure__ or ())
    found = ClosureVars({name: cell.cell_contents for name, cell in cells}, {}, {}, set())
    for name in code.co_names:
        if name in func.__globals__:
            found.globals[name] = func.__globals__[name]
        elif hasattr(builtins, name):
            found.builtins[name] = getattr(builtins, name)
        else:
            found.unbound.add(name)
    return found


def getargvalues(frame):
    from inspect import CO_VARARGS, CO_VARKEYWORDS

    code = frame.f_code
    count = code.co_argcount + code.co_kwonlyargcount
    others = iter(code.co_varnames[count:])
    variadic = [next(others) if code.co_flags & flag else None for flag in (CO_VARARGS, CO_VARKEYWORDS)]
    return ArgInfo(list(code.co_varnames[:count]), *variadic, frame.f_locals)


def getframeinfo(frame, context=1):
    if context > 1:
        _unsupported("more than one line of context in inspect")
    code, line = frame.f_code, frame.f_lineno
    shown = ([_line_of(code, line)], 0) if context == 1 else (None, None)
    return Traceback(code.co_filename, line, code.co_name, *shown)


def getouterframes(frame, context=1):
    frames = []
    while frame:
        frames.append(FrameInfo(frame, *getframeinfo(frame, context)))
        frame = frame.f_back
    return frames


def stack(context=1):
    return getouterframes(sys._getframe(), context)
