"""NR's suite on Python classes."""

from typing import Any

import ltecheck


class Decoder:
    def nr_ldpc_decode(self, base_graph: int, z: int, filler: int, llr: Any) -> Any:
        return ltecheck.nr_ldpc_decode(base_graph, z, llr, filler=filler)


class ForgetsFiller:
    def nr_ldpc_decode(self, base_graph: int, z: int, filler: int, llr: Any) -> Any:
        return ltecheck.nr_ldpc_decode(base_graph, z, llr)


class Transmitter:
    def nr_encode(self, format: ltecheck.NrFormat, payload: ltecheck.Bits) -> Any:
        return ltecheck.nr_encode(format, payload)


def test_a_decoder_gets_only_the_cases_of_its_standard() -> None:
    report = ltecheck.check(Decoder, "decode/base-graph2-z1")
    assert report
    assert report.total["passed"] > 50
    assert all(name.startswith("nr/") for name in report.cases)


def test_a_whole_block_has_its_format() -> None:
    report = ltecheck.check(Transmitter, "nr/covering/encode/*-not")
    assert report
    assert report.total["passed"] > 20


def test_a_mistake_is_named() -> None:
    report = ltecheck.check(ForgetsFiller, "nr/ldpc/decode/base-graph2-z1")
    assert [one.cause for one in report.diagnoses] == ["nr-filler"]
