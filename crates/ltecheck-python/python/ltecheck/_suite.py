"""The suite on a Python class, in this process."""

import os
import shlex
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from . import _native
from ._adapter import Adapter, Factory, describe
from ._options import Spec, repeated, words
from ._report import Report


@dataclass(frozen=True)
class Run:
    """What `check` and `as_tests` are asked to do."""

    implementation: Factory
    filters: tuple[str, ...]
    specs: list[str]
    options: dict[str, object]
    known_failures: str | os.PathLike[str] | None
    diagnosis_time: float | None
    rerun: str | None

    def prepare(self) -> tuple[_native.Suite, dict[str, Any]]:
        """The cases, and the capabilities that they were chosen by."""
        # Made here, so that an exception in it reaches the user whole.
        first = Adapter(self.implementation)
        unused = [first]

        def start() -> Adapter | str:
            try:
                return unused.pop() if unused else Adapter(self.implementation)
            except Exception as error:  # noqa: BLE001
                return describe(error)

        options = {**self.options, "skip": repeated(self.options.get("skip", ()))}
        line = [*self.specs, *words(**options), "--", *self.filters]
        rerun = self.rerun or self._rerun_command()
        suite = _native.Suite(
            start,
            first.declaration(),
            line,
            rerun,
            self.known_failures,
            self.diagnosis_time,
        )
        return suite, first.capabilities()

    def report(self) -> Report:
        return Report(self.prepare()[0].run())

    def _rerun_command(self) -> str:
        module = getattr(self.implementation, "__module__", "__main__")
        name = getattr(self.implementation, "__qualname__", "<unnamed>")
        file = getattr(sys.modules.get(module), "__file__", None)
        if module == "__main__" or "<" in name or file is None:
            return "check() with exact=True and the filter"
        if "." not in module:
            is_near = file.startswith(os.getcwd() + os.sep)
            module = os.path.relpath(file) if is_near else file
        kept = words(
            golden=self.options.get("golden"), margin=self.options.get("margin")
        )
        options = [f"{module}:{name}", *self.specs, *kept, "--exact"]
        return shlex.join(["ltecheck", "run", "--python", *options])


def check(
    implementation: Factory,
    *filters: str,
    specs: Iterable[Spec] = (),
    known_failures: str | os.PathLike[str] | None = None,
    diagnosis_time: float | None = None,
    rerun: str | None = None,
    **options: object,
) -> Report:
    """Runs the suite on a class that has a method for each operation that it offers.

    `filters` and `options` choose cases as for `ltecheck run`: `"turbo/"`, `"k<1000"`,
    `quick=True`, `skip="bler/"`, `exhaustive=True`, `random=500, seed=1`. `rerun` is the
    command that reports put before a case's name.
    """
    spec_words = words(spec=repeated(specs))
    return Run(
        implementation,
        filters,
        spec_words,
        options,
        known_failures,
        diagnosis_time,
        rerun,
    ).report()
