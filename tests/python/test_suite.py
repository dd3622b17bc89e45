"""The suite on Python classes."""

import json
import subprocess
import threading
from pathlib import Path
from typing import Any

import ltecheck
import numpy as np
import pytest


class Scrambler:
    def scramble(self, c_init: int, bits: ltecheck.Bits) -> Any:
        return ltecheck.scramble(c_init, bits)


class IgnoresRv(ltecheck.Chain):
    def rate_match(self, k: int, n_cb: int, e: int, bits: Any, **rest: int) -> Any:
        print("this must not be taken for an answer")
        return super().rate_match(k, n_cb, e, bits, filler=rest["filler"])


def with_members(**members: object) -> type:
    return type("Ours", (Scrambler,), members)


def failure_of(scramble: object) -> ltecheck.Case:
    report = ltecheck.check(with_members(scramble=scramble), "smoke/", diagnosis_time=0)
    assert not report
    return next(case for case in report.cases.values() if case.operation == "scramble")


def test_only_the_methods_are_asked_for() -> None:
    report = ltecheck.check(Scrambler, "smoke/")
    assert report
    assert report.total["passed"] == 1
    assert report.stub is None


def test_the_diagnosis_is_that_of_the_command_line_and_its_rerun_fails() -> None:
    report = ltecheck.check(IgnoresRv, "rate-matching/*k0040", diagnosis_time=600)
    assert [one.cause for one in report.diagnoses] == ["rv-ignored"]
    asked = {
        one.operation for one in report.cases.values() if one.outcome != "unsupported"
    }
    assert asked == {"rate_match"}, "what it inherits is not its own code"

    line = [
        "run",
        "rate-matching/*k0040",
        "--diagnosis-time=600",
        "--python",
        f"{__file__}:IgnoresRv",
        "--format=json",
    ]
    served = subprocess.run(["ltecheck", *line], capture_output=True, check=False)
    diagnoses = json.loads(served.stdout)["diagnoses"]
    # In the same process, what a class prints goes to the terminal and not to the report.
    assert "not be taken for an answer" in diagnoses[0]["example"].pop("printed")
    assert diagnoses == json.loads(report.to_json())["diagnoses"]

    rerun = report.cases[report.diagnoses[0].smallest].text.split("rerun ")[1]
    again = subprocess.run(
        rerun, shell=True, capture_output=True, text=True, check=False
    )
    assert "FAIL: 0 passed, 1 failed" in again.stdout


def test_declared_conventions_are_converted() -> None:
    class Inverted:
        def demap(self, qm: int, noise_variance: float, symbols: Any) -> Any:
            return -ltecheck.demap(qm, noise_variance, symbols)

    class Declared(Inverted):
        def capabilities(self) -> dict[str, object]:
            limits = {"max_qm": np.int64(6)}
            return {"conventions": {"llr_sign": "positive_is_one"}, "limits": limits}

    assert ltecheck.check(Inverted, "smoke/").diagnoses[0].cause == "llr-sign"
    assert ltecheck.check(Declared, "smoke/")


def test_a_margin_sets_the_loss_that_passes() -> None:
    chain = ltecheck.Chain(tuned=True)

    class Coarse:
        def turbo_decode(self, k: int, llr: ltecheck.Llrs) -> ltecheck.Bits:
            return chain.turbo_decode(k, np.sign(llr))

    case = "bler/turbo-decode/qpsk-rate75"
    assert not ltecheck.check(Coarse, case, diagnosis_time=0)
    assert ltecheck.check(Coarse, case, margin=3)


def test_an_exception_costs_a_case_and_shows_its_place() -> None:
    case = failure_of(lambda self, bits: 1 // 0)
    assert case.outcome == "error"
    assert "ZeroDivisionError" in case.text
    assert "test_suite.py:" in case.text


@pytest.mark.parametrize(
    ("answer", "cause"),
    [(None, "not NoneType"), ([0, -1], "result[1] is -1"), ("01", "not str")],
)
def test_a_malformed_answer_is_named(answer: object, cause: str) -> None:
    case = failure_of(lambda self: answer)
    assert case.outcome == "error"
    assert cause in case.text


@pytest.mark.parametrize("refusal", [ltecheck.Unsupported, NotImplementedError])
def test_declining_everything_is_no_pass(refusal: type[Exception]) -> None:
    def decline(self: object) -> None:
        raise refusal("not yet")

    case = failure_of(decline)
    assert (case.outcome, case.text) == ("unsupported", "not yet")


@pytest.mark.parametrize(
    ("implementation", "cause"),
    [
        (Scrambler(), "pass the class"),
        (object, "none of the operations"),
        (with_members(scramble=lambda self, seed: 0), "`seed`.*c_init, bits"),
        (with_members(capabilities={"limits": {"max_q": 6}}), "unknown field `max_q`"),
        (with_members(capabilities={"operations": ["decode"]}), "no method"),
        (
            with_members(capabilities={"conventions": {"llr_width": 1}}),
            "llr_width is 1",
        ),
        (
            with_members(capabilities={"conventions": {"bit_order": "lsb_first"}}),
            "bit_order",
        ),
    ],
)
def test_an_unusable_class_is_refused(implementation: Any, cause: str) -> None:
    with pytest.raises(ltecheck.Error, match=cause):
        ltecheck.check(implementation, "smoke/")


def test_methods_are_called_on_the_callers_thread_and_told_the_case() -> None:
    seen = []
    note = lambda self, name: seen.append((threading.get_ident(), name))
    report = ltecheck.check(with_members(begin_case=note), "scrambl")
    passed = [case.name for case in report.cases.values() if case.outcome == "pass"]
    assert sorted(seen) == [(threading.get_ident(), name) for name in sorted(passed)]


def test_known_failures_pass_until_they_are_stale(tmp_path: Path) -> None:
    known = tmp_path / "known.txt"
    wrong = with_members(scramble=lambda self, bits: bits)
    known.write_text(ltecheck.check(wrong, "smoke/").to_known_failures())
    assert ltecheck.check(wrong, "smoke/", known_failures=known)
    mended = ltecheck.check(Scrambler, "smoke/", known_failures=known)
    assert not mended
    assert len(mended.stale) == 1
