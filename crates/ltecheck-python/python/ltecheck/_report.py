"""The result of a run."""

import json
from dataclasses import dataclass, field
from typing import Any, Literal

from . import _native


@dataclass(frozen=True)
class Case:
    """One named check, and how it ended."""

    name: str
    operation: str | None
    """None if it checks a spec, not the implementation."""
    outcome: Literal["pass", "fail", "error", "unsupported"]
    known: bool
    """Whether it failed as the file of known failures says."""
    text: str = field(repr=False)
    """The diagnosis and the failure, the reason for declining, or what was measured."""


@dataclass(frozen=True)
class Diagnosis:
    """One fault."""

    cause: str
    """Its name in the JSON report, or "unknown"."""
    operations: list[str]
    condition: list[dict[str, Any]]
    """When it shows: terms such as `{"parameter": "k", "min": 2048}`, all of which hold."""
    cases: int
    smallest: str
    """The name of the smallest of the cases that it accounts for."""
    text: str = field(repr=False)

    def __str__(self) -> str:
        return self.text


class Report:
    """What a run found. It prints as `ltecheck run` does, and is true if the run passed."""

    def __init__(self, native: _native.Report) -> None:
        self._native = native
        data, explanations = json.loads(native.json()), native.explanations()
        self.passed: bool = data["passed"]
        self.objections = native.objections()
        self.checked_something = native.checked_something()
        self.stub: str | None = data.get("stub")
        """The warning that a stub answered in place of your code, if one did."""
        self.total: dict[str, int] = data["total"]
        """The number of cases: passed, failed, errors, known and unsupported."""
        self.stale: list[str] = data["stale"]
        """The known failures that no longer fail."""
        self.cases = {
            case["name"]: Case(
                case["name"],
                case["operation"],
                case["outcome"],
                case.get("known", False),
                explanations.get(case["name"])
                or case.get("reason")
                or case.get("note", ""),
            )
            for case in data["cases"]
        }
        self.diagnoses = [
            Diagnosis(
                one["cause"],
                one["operations"],
                one["condition"],
                one["cases"],
                one["smallest"],
                text,
            )
            for one, text in zip(data["diagnoses"], native.diagnoses(), strict=True)
        ]

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return self._native.text()

    def to_json(self) -> str:
        """The JSON report of `ltecheck run --json`."""
        return self._native.json()

    def to_junit(self) -> str:
        """JUnit XML, for a CI server."""
        return self._native.junit()

    def to_html(self) -> str:
        """A page that needs no other file."""
        return self._native.html()

    def to_known_failures(self) -> str:
        """A file for `known_failures` that lists this run's failures."""
        return self._native.known_failures()
