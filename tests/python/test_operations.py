"""The reference chain as functions on arrays."""

import dataclasses
import json
import subprocess
from collections.abc import Callable
from pathlib import Path
from typing import Any

import ltecheck
import numpy as np
import pytest

FORMAT = ltecheck.Format(tbs=1000, qm=4, g=2400, c_init=12345)
PAYLOAD = np.random.default_rng(1).integers(0, 2, FORMAT.tbs)


def test_every_operation_crosses_to_python_and_back_unchanged() -> None:
    specs = ["dl64", "dl1024-three-entries", "nr-64qam"]
    cases = ["smoke/", "swap", "nr/tables/"]
    report = ltecheck.check(ltecheck.Chain, *cases, specs=specs)
    listed = json.loads(subprocess.check_output(["ltecheck", "interface", "json"]))
    operations = {one["const"] for one in listed["$defs"]["Operation"]["oneOf"]}
    passed = {
        case.operation for case in report.cases.values() if case.outcome == "pass"
    }
    assert report.passed, report
    assert operations <= passed
    assert operations <= set(dir(ltecheck))


def test_the_first_bit_is_the_first_element() -> None:
    # A lone 1 gives the generator of 36.212 5.1.1 itself.
    block = ltecheck.crc_attach("24A", [1])
    assert block.dtype == np.uint8
    assert "".join(map(str, block)) == f"{0x1864CFB:b}"


def test_symbols_are_those_of_the_standard() -> None:
    symbols = ltecheck.modulate(4, [0, 0, 0, 1, 1, 0, 1, 0])
    assert symbols.dtype == np.complex64
    np.testing.assert_allclose(symbols * np.sqrt(10), [1 + 3j, -3 + 1j], rtol=1e-6)


def test_the_interleaver_is_the_quadratic_one() -> None:
    i = np.arange(40)
    assert np.array_equal(ltecheck.turbo_interleaver(40), (3 * i + 10 * i * i) % 40)


def test_a_block_gets_through_noise() -> None:
    noise = np.random.default_rng(2).normal(0, 0.15, (600, 2)) @ [1, 1j]
    received = ltecheck.modulate(4, ltecheck.encode(FORMAT, PAYLOAD)) + noise
    decoded = ltecheck.decode(FORMAT, ltecheck.demap(4, 0.045, received))
    assert decoded.crc_ok
    assert np.array_equal(decoded.payload, PAYLOAD)


@pytest.mark.parametrize("tuned", [False, True])
def test_a_chain_combines_what_neither_transmission_carries_alone(tuned: bool) -> None:
    chain, verdicts = ltecheck.Chain(tuned=tuned), []
    for rv in (0, 2):
        sent = dataclasses.replace(FORMAT, g=800, rv=rv)
        llr = 4 - 8.0 * chain.encode(sent, PAYLOAD)
        verdicts.append(chain.decode(sent, llr, new_data=rv == 0).crc_ok)
    assert verdicts == [False, True]


def test_an_nr_block_gets_through() -> None:
    sent = ltecheck.NrFormat(link="ul", tbs=1032, code_rate_x1024=490, qm=4, g=2400)
    payload = np.random.default_rng(3).integers(0, 2, sent.tbs)
    decoded = ltecheck.nr_decode(sent, 4 - 8.0 * ltecheck.nr_encode(sent, payload))
    assert decoded.crc_ok
    assert np.array_equal(decoded.payload, payload)


def test_arrays_of_any_layout_are_read_alike() -> None:
    llr = np.arange(-20, 20, dtype=np.float32)
    expected = ltecheck.descramble(7, llr)
    strided = np.repeat(llr, 2)[::2]
    for other in (llr.astype(">f8"), llr.astype(np.int8), strided, llr.tolist()):
        assert np.array_equal(ltecheck.descramble(7, other), expected)
    assert expected.flags.writeable


def test_look_ups_follow_a_spec_by_name_or_by_path(tmp_path: Path) -> None:
    mine = tmp_path / "a, b" / "mine.toml"
    mine.parent.mkdir()
    mine.write_text(
        'format = 1\nbase = "dl256"\n'
        'tbs.set = [{ i_tbs = "10", n_prb = 50, tbs = 8752 }]\n'
    )
    assert ltecheck.tbs_entry("dl256", "10", 50) == 8760
    assert ltecheck.tbs_entry(mine, "10", 50) == 8752
    assert ltecheck.Chain(specs=[mine]).tbs_entry("mine", "10", 50) == 8752
    assert ltecheck.mcs_entry("dl256", 28) is None
    scheduled = ltecheck.downlink_assignment("dl256", 27, 100)
    assert scheduled == ltecheck.Scheduled(qm=8, tbs=97896, rv=0)


BAD: Any = ltecheck


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (
            lambda: BAD.scramble(1, [0, 2]),
            r"scramble: bits\[1\] is 2, but a bit is 0 or 1",
        ),
        (lambda: BAD.scramble(1, b"\x80"), "not bytes; np.unpackbits"),
        (lambda: BAD.scramble(-1, [0]), "c_init must be a whole number"),
        (lambda: BAD.scramble(1.5, [0]), "c_init must be a whole number"),
        (
            lambda: BAD.descramble(1, [1j]),
            "llr must be an array of LLRs, not of complex",
        ),
        (lambda: BAD.descramble(1, [[1], [1, 2]]), "llr must be an array of LLRs"),
        (lambda: BAD.demap(2, 1, [1.0, 1.0]), "symbols must be an array of complex"),
        (lambda: BAD.demap(2, np.nan, [1j]), "noise_variance must be a finite number"),
        (lambda: BAD.crc_attach("16", [1]), "crc must be '24A' or '24B', not '16'"),
        (lambda: BAD.turbo_encode(41, [0] * 41), "turbo_encode: .*41"),
        (lambda: BAD.encode(FORMAT, PAYLOAD[1:]), "encode: .*999"),
        (lambda: BAD.encode({"tbs": 16}, PAYLOAD), "format lacks 'qm'"),
        (lambda: BAD.encode(None, PAYLOAD), "format must be an ltecheck.Format"),
        (
            lambda: BAD.decode(FORMAT, [0] * 2400, new_data=False),
            r"one ltecheck.Chain\(\)",
        ),
        (lambda: BAD.cqi_entry("dl257", 1), "dl257"),
        (lambda: BAD.turbo_interleaver(41), "41"),
    ],
)
def test_bad_input_is_named(call: Callable[[], object], cause: str) -> None:
    with pytest.raises(ltecheck.Error, match=cause):
        call()
