import copy
from dataclasses import FrozenInstanceError, dataclass

for slots in (False, True):

    @dataclass(frozen=True, order=True, slots=slots)
    class Version:
        major: int
        minor: int = 0

    version = Version(1, 2)
    print(sorted([version, Version(1)]), hash(version) == hash((1, 2)), copy.deepcopy(version))
    print(hasattr(version, "__dict__"))
    for attempt in (lambda: setattr(version, "major", 2), lambda: delattr(version, "minor"), lambda: version < 1):
        try:
            attempt()
        except (FrozenInstanceError, TypeError) as error:
            print(type(error).__name__, error)
