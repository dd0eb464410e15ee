import uuid
from _support import show

name = uuid.uuid5(uuid.NAMESPACE_DNS, "example.org")
print(repr(name), name.version, name.variant, name.fields, uuid.uuid3(uuid.NAMESPACE_URL, "é").urn)
print(uuid.UUID(bytes_le=name.bytes_le) == uuid.UUID(name.hex) == uuid.UUID(fields=name.fields))
show(lambda: uuid.UUID("12"), lambda: setattr(name, "int", 0))
