"""Calls the built-in chains."""

import os
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _kinds, _native
from ._native import Error
from ._options import Spec, repeated, words
from ._schema import LARGEST_SIZE, OPERATIONS


class Caller:
    def __init__(self, *, specs: Iterable[Spec] = (), tuned: bool = False) -> None:
        self._chain = _native.Chain(words(spec=repeated(specs)), tuned)
        self._specs = self._chain.specs()
        self._forgets = False

    def _call(self, name: str, **arguments: Any) -> Any:
        chain, spec = self._chain, arguments.get("spec")
        if isinstance(spec, (str, os.PathLike)) and spec not in self._specs:
            chain = _native.Chain(words(spec=spec), False)
            arguments["spec"] = chain.specs()[-1]
        elif self._forgets:
            if not arguments.get("new_data", True):
                raise Error(
                    f"{name}: to combine, use one ltecheck.Chain() for every transmission"
                )
            chain = _native.Chain([], False)
        operation = OPERATIONS[name]
        try:
            request = operation.pack_request(arguments)
        except Error as cause:
            raise Error(f"{name}: {cause}") from None
        return operation.unpack_answer(chain.call(request))


def turbo_interleaver(k: int) -> NDArray[np.intp]:
    """The order in which the second encoder reads a block of `k` bits (36.212 5.1.3.2.3)."""
    size = _kinds.Whole(LARGEST_SIZE).pack(k, "k", [])
    return np.array(_native.turbo_interleaver(size), np.intp)
