"""Runs the suite on the block while it is being simulated."""

import os
from pathlib import Path
from typing import Any

import cocotb
import ltecheck
import numpy as np
from cocotb.task import bridge, resume
from cocotb.triggers import ClockCycles, RisingEdge, with_timeout

from stream import Stream

CAPABILITIES = {
    "name": "our descrambler",
    "stub": os.environ.get("STUB") or None,
    "limits": {},
    "conventions": {"llr_sign": "positive_is_zero", "llr_width": 8},
}

# A codeword of 40 beats, for the checks of the stream itself.
C_INIT, BEATS = 0x048D0665, 40


class Receiver:
    """The suite asks for each operation that has a method here."""

    capabilities = CAPABILITIES

    def __init__(self, stream: Stream) -> None:
        self.stream = stream
        self.model = ltecheck.Chain(tuned=True)

    def descramble(self, c_init: int, llr: ltecheck.Llrs) -> ltecheck.Llrs:
        async def drive() -> ltecheck.Llrs:
            self.stream.stall(source=True, sink=True, seed=c_init)
            return await self.stream.exchange(c_init, llr)

        # `resume` lets simulated time pass until the block has answered.
        return resume(drive)()

    def decode(
        self, format: ltecheck.Format, llr: ltecheck.Llrs, new_data: bool
    ) -> ltecheck.Decoded:
        descrambled = self.descramble(format.c_init, llr)
        # The model starts from scrambled values, so their signs are changed back for it.
        scrambled = ltecheck.descramble(format.c_init, descrambled)
        return self.model.decode(format, scrambled, new_data=new_data)


@cocotb.test()
async def conformance(block: Any) -> None:
    stream = await Stream.start(block)
    # `bridge` runs the suite, which is not a coroutine, beside the simulation.
    report = await bridge(
        lambda: ltecheck.check(
            lambda: Receiver(stream),
            *os.environ.get("CASES", "").split(),
            known_failures="known-failures.txt",
            rerun="""sh -c 'make CASES="$*"' rerun""",
        )
    )()
    print(report)
    Path("ltecheck.xml").write_text(report.to_junit(), encoding="utf-8")
    if not report.passed:
        raise AssertionError("the report above names the cause")


def sample(stream: Stream) -> ltecheck.Llrs:
    values = np.random.default_rng(1).integers(1, 100, (2, BEATS * stream.lanes))
    return np.asarray(values[0] * (-1) ** values[1], np.float32)


@cocotb.test()
async def lanes_and_beats(block: Any) -> None:
    """Names the two mistakes of wiring that the suite, which knows no beats, cannot."""
    stream = await Stream.start(block)
    llr, lanes = sample(stream), stream.lanes
    answer = np.sign(await stream.exchange(C_INIT, llr))

    def model(values: ltecheck.Llrs) -> ltecheck.Llrs:
        return np.sign(ltecheck.descramble(C_INIT, values))

    def mirror(values: ltecheck.Llrs) -> ltecheck.Llrs:
        return values.reshape(-1, lanes)[:, ::-1].flatten()

    right = model(llr)
    if np.array_equal(answer, right):
        return
    for where, mistaken in {
        "the output": mirror(right),
        "the input": model(mirror(llr)),
        "both sides": mirror(model(mirror(llr))),
    }.items():
        if np.array_equal(answer, mistaken):
            raise AssertionError(
                f"The lanes are reversed on {where}: "
                "the first value of a beat belongs in the low byte."
            )
    if np.array_equal(answer[lanes : len(right)], right[:-lanes]):
        raise AssertionError(
            "The answer is one beat late: each beat has the values of the one before. "
            "Give tvalid, tkeep and tlast as many registers as tdata."
        )


@cocotb.test()
@cocotb.parametrize(side=["input", "output"])
async def stalls(block: Any, side: str) -> None:
    stream = await Stream.start(block)
    steady = await stream.exchange(C_INIT, sample(stream))
    stream.stall(source=side == "input", sink=side == "output")
    if not np.array_equal(await stream.exchange(C_INIT, sample(stream)), steady):
        raise AssertionError(
            f"The answer changes when the {side} stalls. "
            "A beat counts only while tvalid and tready are both 1."
        )


@cocotb.test()
async def reset_in_mid_block(block: Any) -> None:
    stream = await Stream.start(block)
    undisturbed = await stream.exchange(C_INIT, sample(stream))
    await stream.send(C_INIT + 1, sample(stream))
    await with_timeout(RisingEdge(block.m_axis_tvalid), 1, "ms")
    await ClockCycles(block.clock, BEATS // 4)
    await stream.reset()
    if not np.array_equal(await stream.exchange(C_INIT, sample(stream)), undisturbed):
        raise AssertionError("A reset in mid-block leaves something of that block.")
