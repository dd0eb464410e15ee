_CONVERSIONS = {"s": str, "r": repr, "a": ascii}


class _Filling:
    """One call of `vformat`: which arguments it has used, and how it numbers them."""

    def __init__(self, formatter, args, kwargs):
        self.formatter, self.args, self.kwargs = formatter, args, kwargs
        self.used = set()
        self.automatic = 0
        self.manual = False

    def number(self, name):
        if name == "":
            name = str(self.automatic)
            self.automatic += 1
        elif name.isdigit():
            self.manual = True
        if self.manual and self.automatic:
            raise ValueError("cannot switch from manual field specification to automatic field numbering")
        return name

    def fill(self, template, depth):
        if depth > 2:
            raise ValueError("Max string recursion exceeded")
        formatter = self.formatter
        text = ""
        for literal, name, spec, conversion in formatter.parse(template):
            text += literal or ""
            if name is not None:
                value, key = formatter.get_field(self.number(name), self.args, self.kwargs)
                self.used.add(key)
                value = formatter.convert_field(value, conversion)
                text += formatter.format_field(value, self.fill(spec, depth + 1))
        return text


class Formatter:
    def format(self, format_string, /, *args, **kwargs):
        return self.vformat(format_string, args, kwargs)

    def vformat(self, format_string, args, kwargs):
        filling = _Filling(self, args, kwargs)
        text = filling.fill(format_string, 0)
        self.check_unused_args(filling.used, args, kwargs)
        return text

    def parse(self, format_string):
        return iter(_rows(format_string))

    def get_field(self, field_name, args, kwargs):
        key, steps = _path(field_name)
        value = self.get_value(key, args, kwargs)
        for is_attribute, step in steps:
            value = getattr(value, step) if is_attribute else value[step]
        return value, key

    def get_value(self, key, args, kwargs):
        return (args if isinstance(key, int) else kwargs)[key]

    def convert_field(self, value, conversion):
        if conversion is not None and conversion not in _CONVERSIONS:
            raise ValueError(f"Unknown conversion specifier {conversion}")
        return value if conversion is None else _CONVERSIONS[conversion](value)

    def format_field(self, value, format_spec):
        return format(value, format_spec)

    def check_unused_args(self, used_args, args, kwargs):
        pass
