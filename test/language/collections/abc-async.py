import typing
from collections.abc import AsyncGenerator, AsyncIterator, Awaitable, Coroutine
from types import MappingProxyType

print(Coroutine[None, None, int], AsyncIterator[str] | None, AsyncGenerator[int, None], MappingProxyType[str, int])
print(typing.get_origin(typing.Coroutine[None, None, int]), issubclass(Coroutine, Awaitable))


class Ticker:
    def __aiter__(self):
        return self

    async def __anext__(self):
        return 1


for interface in Coroutine, AsyncIterator, AsyncGenerator:
    print(interface, isinstance(Ticker(), interface), sorted(interface.__abstractmethods__))
