"""The suite under pytest, on the turbo decoder in example/."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

CAUSE = "tail bits in another order"


@pytest.fixture
def folder(tmp_path: Path) -> Path:
    shutil.copytree(Path(__file__).with_name("example"), tmp_path, dirs_exist_ok=True)
    return tmp_path


def edit(path: Path, old: str, new: str) -> None:
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


def run_pytest(folder: Path, status: int, *words: str) -> str:
    ended = subprocess.run(
        ["pytest", *words], cwd=folder, capture_output=True, text=True, check=False
    )
    assert ended.returncode == status, ended.stdout
    return ended.stdout


def test_the_planted_fault_is_diagnosed_and_the_mended_decoder_passes(
    folder: Path,
) -> None:
    failures, summary = run_pytest(folder, 1).split("= ltecheck =")
    assert CAUSE in failures
    causes = re.findall("(?:Probable|No known) cause .*", summary.split("FAIL:")[0])
    assert len(causes) == 1
    assert CAUSE in causes[0]
    assert "FAILED test_decoder.py::test_decoder[turbo/decode/" in summary

    edit(folder / "decoder.py", "d[:, k:].reshape", "d[:, k:].T.reshape")
    assert re.search(r"PASS: [1-9]\d+ passed, 0 failed", run_pytest(folder, 0))


@pytest.mark.parametrize("choice", ['"k<=128"', "quick=True"])
def test_only_the_chosen_tests_run(folder: Path, choice: str) -> None:
    edit(folder / "test_decoder.py", '"k<=128"', choice)
    edit(folder / "decoder.py", "d[:, k:].reshape", "d[:, k:].T.reshape")
    last = (
        run_pytest(folder, 0, "--collect-only", "--quiet")
        .split("\n\n")[0]
        .splitlines()[-2]
    )
    assert "PASS: 1 passed, 0 failed\n" in run_pytest(folder, 0, last)


def test_a_run_that_checks_nothing_fails(folder: Path) -> None:
    edit(folder / "test_decoder.py", "turbo/decode", "turbo/encode")
    assert "nothing of the implementation was checked" in run_pytest(folder, 1)


def test_a_stale_known_failure_fails(folder: Path) -> None:
    (folder / "known.txt").write_text("smoke/*\n")
    edit(
        folder / "test_decoder.py",
        '"turbo/decode", "k<=128"',
        '"smoke/", known_failures="known.txt"',
    )
    assert "stale known failures" in run_pytest(folder, 1)


def test_the_workers_of_xdist_share_one_run_and_its_diagnosis(folder: Path) -> None:
    edit(
        folder / "decoder.py",
        "    def turbo_decode(",
        "    def turbo_decode(self, k, filler, llr):\n"
        "        import os, pathlib\n"
        "        pathlib.Path(f'{os.getpid()}.asked').touch()\n"
        "        return self.answer(k, filler, llr)\n"
        "    def answer(",
    )
    output = run_pytest(folder, 1, "-n", "2")
    assert CAUSE in output.split("Faults, in the order in which to mend them")[1]
    assert len(list(folder.glob("*.asked"))) == 1
