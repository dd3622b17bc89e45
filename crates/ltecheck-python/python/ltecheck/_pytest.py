"""The suite under pytest: a test for each case."""

import hashlib
import os
import pickle
import sqlite3
from collections.abc import Callable, Iterable
from contextlib import closing
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from ._adapter import Factory
from ._native import Error
from ._options import Spec, repeated, words
from ._report import Case, Report
from ._suite import Run

if TYPE_CHECKING:
    import pytest

# The last test. It fails if nothing was checked, or if the known-failures file no longer holds.
VERDICT = "verdict"

# Options that choose among cases, and that a list of names therefore replaces.
CHOOSING = ("exact", "skip", "quick")

# How long a worker of pytest-xdist waits for the one that runs the suite, in seconds.
LONGEST_RUN = 7 * 24 * 3600


@dataclass(frozen=True)
class Findings:
    """What the tests need of a report, in a form that one process can hand to another."""

    cases: dict[str, Case]
    objections: list[str]
    stub: str | None
    passed: bool
    summary: str

    @classmethod
    def of(cls, report: Report) -> "Findings":
        objections = [
            f"stale known failures: {line}" if line in report.stale else line
            for line in report.objections
        ]
        return cls(report.cases, objections, report.stub, report.passed, str(report))


def is_worker(request: "pytest.FixtureRequest") -> bool:
    return hasattr(request.config, "workerinput")


def once_for_all_workers(
    request: "pytest.FixtureRequest", find: Callable[[], Findings]
) -> Findings:
    """The first worker of pytest-xdist to come calls `find`, and the others wait for it."""
    function = request.node.nodeid.partition("[")[0]
    folder = request.getfixturevalue("tmp_path_factory").getbasetemp().parent
    path = folder / f"ltecheck-{hashlib.sha256(function.encode()).hexdigest()}"
    # SQLite has the standard library's only lock that works on every system.
    with closing(sqlite3.connect(path, timeout=LONGEST_RUN)) as store:
        store.execute("BEGIN EXCLUSIVE")
        store.execute("CREATE TABLE IF NOT EXISTS run (findings BLOB)")
        row = store.execute("SELECT findings FROM run").fetchone()
        findings: Findings = pickle.loads(row[0]) if row else find()
        if not row:
            store.execute("INSERT INTO run VALUES (?)", [pickle.dumps(findings)])
        store.commit()
    return findings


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
        self.result: Findings | BaseException | None = None

    def report(self, request: "pytest.FixtureRequest") -> Findings:
        def find() -> Findings:
            return Findings.of(self.narrowed(request).report())

        if self.result is None:
            request.config.pluginmanager.register(self)
            try:
                self.result = (
                    once_for_all_workers(request, find)
                    if is_worker(request)
                    else find()
                )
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
        if isinstance(self.result, Findings):
            terminalreporter.section("ltecheck")
            terminalreporter.write(self.result.summary)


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
            # A worker has no terminal to print the summary on.
            if is_worker(request) and not report.passed:
                pytest.fail(report.summary, pytrace=False)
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
