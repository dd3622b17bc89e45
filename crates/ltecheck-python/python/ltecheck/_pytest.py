"""The suite under pytest: a test for each case."""

import os
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from ._adapter import Factory
from ._native import Error
from ._options import Spec, repeated, words
from ._report import Report
from ._suite import Run

if TYPE_CHECKING:
    import pytest

# The last test. It fails if nothing was checked, or if the known-failures file no longer holds.
VERDICT = "verdict"

# Options that choose among cases, and that a list of names therefore replaces.
CHOOSING = ("exact", "skip", "quick")


class SharedRun:
    """One run for all of a function's tests, since diagnosis compares their results.

    It is also a plugin of pytest, which prints the summary.
    """

    def __init__(self, run: Run) -> None:
        self.run = run
        suite, capabilities = run.prepare()
        offered = [*capabilities["operations"], None]
        self.names = [name for name, operation in suite.cases() if operation in offered]
        self.is_stub = capabilities.get("stub") is not None
        self.result: Report | BaseException | None = None

    def report(self, request: "pytest.FixtureRequest") -> Report:
        if self.result is None:
            request.config.pluginmanager.register(self)
            try:
                self.result = self.narrowed(request).report()
            except BaseException as error:
                self.result = error
                raise
        if isinstance(self.result, BaseException):
            raise Error(f"the run was ended by {self.result!r}")
        return self.result

    def narrowed(self, request: "pytest.FixtureRequest") -> Run:
        """The run without the cases that pytest has left out, as by `-k` or `--last-failed`."""
        items: list[Any] = request.session.items
        ours = [
            item
            for item in items
            if getattr(item, "function", None) is request.function
        ]
        chosen = {item.callspec.params["case"] for item in ours} - {VERDICT}
        if len(chosen) in (0, len(self.names)):
            return self.run
        options = {
            key: value for key, value in self.run.options.items() if key not in CHOOSING
        }
        names = tuple(name for name in self.names if name in chosen)
        return replace(self.run, filters=names, options={**options, "exact": True})

    def pytest_terminal_summary(self, terminalreporter: Any) -> None:
        if isinstance(self.result, Report):
            terminalreporter.section("ltecheck")
            terminalreporter.write(str(self.result))


def as_tests(
    implementation: Factory,
    *filters: str,
    specs: Iterable[Spec] = (),
    known_failures: str | os.PathLike[str] | None = None,
    diagnosis_time: float | None = None,
    **options: object,
) -> Callable[..., None]:
    """A test function for pytest, with a test for each case of the class's operations.

    Give it a name that starts with `test_`. The arguments are those of `check`.
    """
    import pytest

    if options.get("random") is not None and options.get("seed") is None:
        raise Error(
            "as_tests needs a `seed` with `random`, so that its tests have fixed names"
        )
    spec_words = words(spec=repeated(specs))
    shared = SharedRun(
        Run(
            implementation,
            filters,
            spec_words,
            options,
            known_failures,
            diagnosis_time,
            None,
        )
    )
    cases = [*shared.names, VERDICT]
    mark = "STUB:" if shared.is_stub else ""

    @pytest.mark.parametrize("case", cases, ids=[mark + name for name in cases])
    def test(case: str, request: pytest.FixtureRequest) -> None:
        report = shared.report(request)
        if case == VERDICT:
            if report.objections:
                pytest.fail("\n".join(report.objections), pytrace=False)
            if report.stub:
                pytest.skip(report.stub)
            return
        result = report.cases[case]
        if result.known:
            pytest.xfail("known failure")
        if result.outcome == "unsupported":
            pytest.skip(f"unsupported: {result.text}")
        if result.outcome != "pass":
            pytest.fail(result.text, pytrace=False)

    return test
