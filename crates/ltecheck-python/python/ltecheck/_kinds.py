"""The kinds of value in requests and answers, and their way to and from a message.

A message is JSON, and beside it the raw floats of its LLRs and symbols in order.
"""

import numbers
import os
import reprlib
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arrays import to_bits
from ._native import Error

LARGEST_FLOAT = float(np.finfo(np.float32).max)


def refusal(place: str, wanted: str, value: object) -> Error:
    return Error(f"{place} must be {wanted}, not {reprlib.repr(value)}")


class Kind(ABC):
    @abstractmethod
    def pack(self, value: Any, place: str, floats: list[bytes]) -> Any:
        """`value` for JSON. Errors call it `place`."""

    def unpack(self, value: Any, floats: Iterator[bytes]) -> Any:
        return value

    def absent(self) -> Any:
        """What stands for a field that is left out."""
        return None


class Flag(Kind):
    def pack(self, value: Any, place: str, floats: list[bytes]) -> Any:
        if not isinstance(value, (numbers.Integral, np.bool_)) or value not in (0, 1):
            raise refusal(place, "True or False", value)
        return bool(value)

    def absent(self) -> Any:
        return False


@dataclass
class Whole(Kind):
    most: int

    def pack(self, value: Any, place: str, floats: list[bytes]) -> Any:
        number: Any = value
        if (
            not isinstance(value, numbers.Real)
            or not 0 <= number <= self.most
            or number % 1
        ):
            raise refusal(place, f"a whole number from 0 to {self.most}", value)
        return int(number)


class Real(Kind):
    def pack(self, value: Any, place: str, floats: list[bytes]) -> Any:
        if (
            not isinstance(value, numbers.Real)
            or not abs(float(value)) <= LARGEST_FLOAT
        ):
            raise refusal(place, "a finite number", value)
        return float(value)


@dataclass
class Text(Kind):
    choices: tuple[str, ...] = ()

    def pack(self, value: Any, place: str, floats: list[bytes]) -> Any:
        # Labels such as I_TBS and the DCI format are mostly numbers.
        if not isinstance(value, (str, numbers.Integral, os.PathLike)):
            raise refusal(place, "text", value)
        if self.choices and value not in self.choices:
            raise refusal(place, " or ".join(map(repr, self.choices)), value)
        return str(value)


class BitArray(Kind):
    def pack(self, value: Any, place: str, floats: list[bytes]) -> Any:
        bits = to_bits(value, place)
        return {"n": bits.size, "hex": np.packbits(bits).tobytes().hex()}

    def unpack(self, value: Any, floats: Iterator[bytes]) -> Any:
        packed = np.frombuffer(bytes.fromhex(value["hex"]), np.uint8)
        return np.unpackbits(packed)[: value["n"]]

    def absent(self) -> Any:
        return np.zeros(0, np.uint8)


@dataclass
class FloatArray(Kind):
    convert: Callable[[object, str], NDArray[Any]]
    dtype: type[np.generic]

    def pack(self, value: Any, place: str, floats: list[bytes]) -> Any:
        floats.append(self.convert(value, place).tobytes())
        return []

    def unpack(self, value: Any, floats: Iterator[bytes]) -> Any:
        return np.frombuffer(next(floats), self.dtype).copy()


@dataclass
class Several(Kind):
    item: Kind

    def pack(self, value: Any, place: str, floats: list[bytes]) -> Any:
        if isinstance(value, (str, bytes)) or not isinstance(value, Iterable):
            raise refusal(place, "a list", value)
        return [
            self.item.pack(one, f"{place}[{i}]", floats) for i, one in enumerate(value)
        ]

    def unpack(self, value: Any, floats: Iterator[bytes]) -> Any:
        return [self.item.unpack(one, floats) for one in value]

    def absent(self) -> Any:
        return []


@dataclass
class Maybe(Kind):
    item: Kind

    def pack(self, value: Any, place: str, floats: list[bytes]) -> Any:
        return None if value is None else self.item.pack(value, place, floats)

    def unpack(self, value: Any, floats: Iterator[bytes]) -> Any:
        return None if value is None else self.item.unpack(value, floats)


@dataclass
class Field:
    kind: Kind
    is_required: bool
    description: str


@dataclass
class Record(Kind):
    """Named fields. A caller may give them as a dict, or as any object's attributes."""

    name: str
    description: str
    fields: dict[str, Field]
    make: Callable[..., Any]

    def pack(self, value: Any, place: str, floats: list[bytes]) -> Any:
        if not isinstance(value, Mapping):
            found = {
                name: getattr(value, name)
                for name in self.fields
                if hasattr(value, name)
            }
            if not found:
                raise refusal(place, f"an ltecheck.{self.name} or a dict", value)
            value = found
        for name in value.keys() - self.fields.keys():
            raise Error(
                f"{place} has {name!r}, which is none of {', '.join(self.fields)}"
            )
        defaults = {
            name: getattr(self.make, name)
            for name in self.fields
            if hasattr(self.make, name)
        }
        value, packed = {**defaults, **value}, {}
        for name, field in self.fields.items():
            if name in value:
                inner = f"{place}.{name}" if place else name
                packed[name] = field.kind.pack(value[name], inner, floats)
            elif field.is_required:
                raise Error(f"{place} lacks {name!r}")
        return packed

    def unpack(self, value: Any, floats: Iterator[bytes]) -> Any:
        def member(name: str, kind: Kind) -> Any:
            return kind.unpack(value[name], floats) if name in value else kind.absent()

        return self.make(
            **{name: member(name, one.kind) for name, one in self.fields.items()}
        )
