"""Runs the suite on the block while it is being simulated."""

import os
from pathlib import Path
from typing import Any

import cocotb
import ltecheck
import numpy as np
from cocotb.clock import Clock
from cocotb.task import bridge, resume
from cocotb.triggers import FallingEdge, RisingEdge, with_timeout

CAPABILITIES = {
    "name": "our descrambler",
    "stub": os.environ.get("STUB") or None,
    "limits": {},
    "conventions": {"llr_sign": "positive_is_zero", "llr_width": 8},
}


async def drive(block: Any, c_init: int, llr: ltecheck.Llrs) -> ltecheck.Llrs:
    """Puts one codeword through the block."""
    lanes = len(block.llr_in) // 8
    words = np.pad(llr, (0, -len(llr) % lanes)).astype(np.int8).reshape(-1, lanes)
    await FallingEdge(block.clock)
    block.c_init.value, block.start.value = c_init, 1
    await FallingEdge(block.clock)
    block.start.value = 0
    if not block.ready.value:
        await with_timeout(RisingEdge(block.ready), 100, "us")
        await FallingEdge(block.clock)
    output = bytearray()
    for word in words:
        block.llr_in.value = int.from_bytes(word.tobytes(), "little")
        await FallingEdge(block.clock)
        output += int(block.llr_out.value).to_bytes(lanes, "little")
    return np.frombuffer(output, np.int8)[: len(llr)].astype(np.float32)


class Receiver:
    """The suite asks for each operation that has a method here."""

    capabilities = CAPABILITIES

    def __init__(self, block: Any) -> None:
        self.block = block
        self.model = ltecheck.Chain(tuned=True)

    def descramble(self, c_init: int, llr: ltecheck.Llrs) -> ltecheck.Llrs:
        # `resume` lets simulated time pass until the block has answered.
        return resume(drive)(self.block, c_init, llr)

    def decode(
        self, format: ltecheck.Format, llr: ltecheck.Llrs, new_data: bool
    ) -> ltecheck.Decoded:
        descrambled = self.descramble(format.c_init, llr)
        # The model starts from scrambled values, so their signs are changed back for it.
        scrambled = ltecheck.descramble(format.c_init, descrambled)
        return self.model.decode(format, scrambled, new_data=new_data)


@cocotb.test()
async def conformance(block: Any) -> None:
    Clock(block.clock, 10, "ns").start()
    # `bridge` runs the suite, which is not a coroutine, beside the simulation.
    report = await bridge(
        lambda: ltecheck.check(
            lambda: Receiver(block),
            *os.environ.get("CASES", "").split(),
            known_failures="known-failures.txt",
            rerun="""sh -c 'make CASES="$*"' rerun""",
        )
    )()
    print(report)
    Path("ltecheck.xml").write_text(report.to_junit(), encoding="utf-8")
    if not report.passed:
        raise AssertionError("the report above names the cause")
