from string import ascii_letters, digits

_NAME_CHARACTERS = ascii_letters + digits + "_"
_PATTERN_SETTINGS = ("pattern", "idpattern", "braceidpattern", "flags")


def _name_at(text, start):
    end = start
    while end < len(text) and text[end] in _NAME_CHARACTERS:
        end += 1
    name = text[start:end]
    return name if name.isidentifier() else ""


def _pieces(template):
    """Yields (text, name, end). The name is None for plain text, and empty for a stray delimiter."""
    text, mark = template.template, template.delimiter
    at = 0
    while (start := text.find(mark, at)) >= 0:
        yield text[at:start], None, start
        at = start + len(mark)
        if text.startswith(mark, at):
            at += len(mark)
            yield mark, None, at
            continue
        name = _name_at(text, at)
        if name:
            at += len(name)
        elif (braced := _name_at(text, at + 1)) and text.startswith("{" + braced + "}", at):
            name = braced
            at += len(name) + 2
        yield text[start:at], name, at
    yield text[at:], None, len(text)


def _filled(template, mapping, keywords, is_safe):
    result = ""
    for text, name, end in _pieces(template):
        if name:
            try:
                text = str(keywords[name] if name in keywords else mapping[name])
            except KeyError:
                if not is_safe:
                    raise
        elif name == "" and not is_safe:
            lines = template.template[:end].splitlines()
            raise ValueError(f"Invalid placeholder in string: line {len(lines)}, col {len(lines[-1])}")
        result += text
    return result


class Template:
    delimiter = "$"

    def __init_subclass__(cls):
        for setting in _PATTERN_SETTINGS:
            if hasattr(cls, setting):
                _unsupported(f"string.Template.{setting}")

    def __init__(self, template):
        self.template = template

    def substitute(self, mapping={}, /, **kws):
        return _filled(self, mapping, kws, False)

    def safe_substitute(self, mapping={}, /, **kws):
        return _filled(self, mapping, kws, True)

    def is_valid(self):
        return all(name != "" for _, name, _ in _pieces(self))

    def get_identifiers(self):
        return list({name: None for _, name, _ in _pieces(self) if name})
