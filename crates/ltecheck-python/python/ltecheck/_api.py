"""What `import ltecheck` offers beside the generated functions and records."""

from ._arrays import Bits, Llrs, Symbols
from ._caller import turbo_interleaver
from ._commands import check_spec, compare, schedule, simulate, specs, table, tbs
from ._native import Error, Unsupported
from ._pytest import as_tests
from ._report import Case, Diagnosis, Report
from ._suite import check

__all__ = [
    "Bits",
    "Case",
    "Diagnosis",
    "Error",
    "Llrs",
    "Report",
    "Symbols",
    "Unsupported",
    "as_tests",
    "check",
    "check_spec",
    "compare",
    "schedule",
    "simulate",
    "specs",
    "table",
    "tbs",
    "turbo_interleaver",
]
