"""Keyword arguments as the options of a command, which stays their one definition."""

import os
from collections.abc import Iterable
from typing import TypeAlias

Spec: TypeAlias = str | os.PathLike[str]
"""A built-in spec's name, or the path of a TOML file."""


class Repeated(list[object]):
    """Values that each take the option again, since they may hold commas."""


def repeated(values: object) -> Repeated:
    return Repeated(_items(values))


def _items(value: object) -> Iterable[object]:
    return (
        value if isinstance(value, Iterable) and not isinstance(value, str) else [value]
    )


def text(value: object) -> str:
    return os.fsdecode(value) if isinstance(value, os.PathLike) else str(value)


def words(**options: object) -> list[str]:
    """`max_blocks=5` is `--max-blocks=5`, a list has commas, and True is a flag."""
    result = []
    for name, value in options.items():
        option = "--" + name.replace("_", "-")
        if value is True:
            result.append(option)
        elif isinstance(value, Repeated):
            result += [f"{option}={text(one)}" for one in value]
        elif value is not None and value is not False:
            result.append(f"{option}={','.join(map(text, _items(value)))}")
    return result
