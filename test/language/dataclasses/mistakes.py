from dataclasses import asdict, dataclass, field

for source in (
    "@dataclass\nclass A:\n x: list = []",
    "@dataclass\nclass A:\n x: int = 1\n y: int",
    "@dataclass\nclass A:\n x = field()",
    "@dataclass(order=True)\nclass A:\n def __lt__(self, other): ...",
    "@dataclass(frozen=True)\nclass A: ...\n@dataclass\nclass B(A): ...",
    "asdict(1)",
):
    try:
        exec(source)
    except (TypeError, ValueError) as error:
        print(type(error).__name__, str(error)[:40])
