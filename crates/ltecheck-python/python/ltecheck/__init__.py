"""A conformance suite and golden model for LTE's shared channels.

`check` runs the suite on a class of yours, and `as_tests` does so under pytest.
`encode`, `decode` and a function for each stage are the reference chain on NumPy
arrays. `tbs` and `table` read the specs, and `simulate` measures error rates.
"""

from typing import TYPE_CHECKING

from ._native import VERSION

__version__ = VERSION

if TYPE_CHECKING:
    from ._api import *
    from ._operations import *
    from ._records import *
else:
    # On first use, so that the command line does not wait for NumPy.
    def __getattr__(name: str) -> object:
        if name == "__all__" or not name.startswith("_"):
            from . import _api, _operations, _records

            parts = (_api, _operations, _records)
            public = {one: getattr(part, one) for part in parts for one in part.__all__}
            globals().update(public, __all__=list(public))
        if name not in globals():
            raise AttributeError(f"module 'ltecheck' has no attribute {name!r}")
        return globals()[name]

    def __dir__() -> list[str]:
        return __getattr__("__all__")
