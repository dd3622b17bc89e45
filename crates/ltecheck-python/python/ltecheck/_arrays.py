"""Bits, LLRs and symbols as NumPy arrays, from whatever a caller has."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._native import Error

Bits: TypeAlias = NDArray[np.uint8]
"""A bit, 0 or 1, in each element."""

Llrs: TypeAlias = NDArray[np.float32]
"""Log-likelihood ratios. A positive one means 0."""

Symbols: TypeAlias = NDArray[np.complex64]
"""Modulation symbols, I + jQ."""


def _numbers(value: object, place: str, kinds: str, wanted: str) -> NDArray[Any]:
    """`value` in one dimension, if its dtype is of one of the `kinds`."""
    try:
        array = np.asarray(value)
    except ValueError as cause:
        raise Error(f"{place} must be {wanted}: {cause}") from None
    if array.ndim == 0:
        advice = "; np.unpackbits unpacks bytes" if isinstance(value, bytes) else ""
        raise Error(f"{place} must be {wanted}, not {type(value).__name__}{advice}")
    if array.size and array.dtype.kind not in kinds:
        raise Error(f"{place} must be {wanted}, not of {array.dtype}")
    return array.ravel()


def to_bits(value: object, place: str) -> Bits:
    array = _numbers(value, place, "biuf", "an array of bits")
    wrong = np.flatnonzero((array != 0) & (array != 1))
    if wrong.size:
        raise Error(f"{place}[{wrong[0]}] is {array[wrong[0]]}, but a bit is 0 or 1")
    return array.astype(np.uint8)


def to_llrs(value: object, place: str) -> Llrs:
    with np.errstate(over="ignore"):
        return _numbers(value, place, "iuf", "an array of LLRs").astype(np.float32)


def to_symbols(value: object, place: str) -> Symbols:
    array = _numbers(value, place, "c", "an array of complex numbers")
    with np.errstate(over="ignore"):
        return array.astype(np.complex64)
