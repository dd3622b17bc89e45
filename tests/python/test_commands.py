"""Specs, sizes and simulation, and the command line itself."""

import json
import subprocess
import sys
from pathlib import Path

import ltecheck
import numpy as np
import pytest


def test_specs_and_their_tables() -> None:
    assert {"dl64", "dl256", "dl1024", "ul64"} <= ltecheck.specs().keys()
    last = ltecheck.table("dl64", "cqi")[-1]
    assert (last["cqi"], last["qm"], last["code_rate_x1024"]) == (15, 6, 948)


def test_a_spec_that_breaks_a_rule(tmp_path: Path) -> None:
    mine = tmp_path / "mine.toml"
    mine.write_text(
        'format = 1\nbase = "dl256"\ntbs.set = [{ i_tbs = "10", n_prb = 50, tbs = 8752 }]\n'
    )
    open_findings = [one for one in ltecheck.check_spec(mine) if not one["waived"]]
    assert ("10", 50) in {(one["row"], one["column"]) for one in open_findings}


def test_an_error_in_a_spec_has_its_place(tmp_path: Path) -> None:
    mine = tmp_path / "mine.toml"
    mine.write_text('format = 1\nbase = "dl256"\nbogus = 1\n')
    with pytest.raises(ltecheck.Error, match=r"(?s)(?=.*mine.toml:3).*bogus"):
        ltecheck.table(mine, "cqi")


def test_sizes() -> None:
    assert ltecheck.tbs(27, 100, spec="dl256") == 97896
    assert ltecheck.tbs(28, 100, layers=2) == 149776
    assert ltecheck.schedule(reference_channel="R.7")["tbs"] == 30576
    with pytest.raises(ltecheck.Error, match="111"):
        ltecheck.tbs(5, 111)


def test_simulation_is_that_of_the_command() -> None:
    result = ltecheck.simulate(
        tbs=256, qm=2, g=840, snr=np.array([-4, 2]), max_blocks=100
    )
    line = "sim --tbs 256 --qm 2 --g 840 --snr -4,2 --max-blocks 100 --format json"
    printed = json.loads(subprocess.check_output(["ltecheck", *line.split()]))
    assert result["bler"].tolist() == [row["bler"] for row in printed["results"]]
    assert result["bler"].round().tolist() == [1, 0]


def test_a_search_that_falls_short_warns() -> None:
    with pytest.warns(UserWarning, match="200 blocks were too few"):
        result = ltecheck.simulate(tbs=256, qm=2, g=840, precision=0.01, max_blocks=200)
    assert -2 < result["snr_db"][0] < 1
    assert np.isnan(result["step_db"][0])


def test_a_comparison_is_that_of_the_command() -> None:
    line = "sim compare dl64 dl256 --prb 2 --snr 30 --blocks 100 --format json"
    printed = json.loads(subprocess.check_output(["ltecheck", *line.split()]))
    assert ltecheck.compare("dl64", "dl256", prb=2, snr=30, blocks=100) == printed


def test_bad_options_are_named() -> None:
    with pytest.raises(ltecheck.Error, match="max-block"):
        ltecheck.simulate(spec="dl64", max_block=5)
    with pytest.raises(ltecheck.Error, match="EPB5"):
        ltecheck.simulate(spec="dl64", channel="EPB5")


@pytest.mark.parametrize(
    ("line", "status"),
    [("--help", 0), ("tbs --spec none --cqi 1", 2), ("tbs --size 17", 1)],
)
def test_the_exit_status(line: str, status: int) -> None:
    for program in (["ltecheck"], [sys.executable, "-m", "ltecheck"]):
        ended = subprocess.run(
            [*program, *line.split()], capture_output=True, check=False
        )
        assert ended.returncode == status
        assert b"Traceback" not in ended.stderr
