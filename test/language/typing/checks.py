from typing import Any, Callable, Dict, Iterable, List, Optional, Sequence, Union

print(isinstance([], List), isinstance("", Sequence), isinstance(1, Iterable), isinstance(len, Callable))
print(isinstance(None, Optional[int]), issubclass(bool, Union[int, str]))
for attempt in (lambda: isinstance([], List[int]), lambda: isinstance(1, Any), lambda: Dict[int], List, Union):
    try:
        attempt()
    except TypeError as error:
        print(error)
