"""Drives the block's two AXI-Stream ports."""

import itertools
import logging
import os
import random
from typing import Any

import ltecheck
import numpy as np
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles, SimTimeoutError, with_timeout
from cocotbext import axi  # type: ignore[import-untyped]

PERIOD_NS = 10
STALL_SHARE = 0.25


class Stream:
    """The block, with a source before it and a sink behind it."""

    def __init__(self, block: Any) -> None:
        self.block = block
        self.lanes = len(block.s_axis_tdata) // 8
        # The drivers would print every packet.
        logging.getLogger(f"cocotb.{block._name}").setLevel(logging.ERROR)
        ports = [axi.AxiStreamBus.from_prefix(block, p) for p in ("s_axis", "m_axis")]
        self.source = axi.AxiStreamSource(ports[0], block.clock, block.reset)
        self.sink = axi.AxiStreamSink(ports[1], block.clock, block.reset)

    @classmethod
    async def start(cls, block: Any) -> "Stream":
        Clock(block.clock, PERIOD_NS, "ns").start()
        block.reset.value = 1
        await ClockCycles(block.clock, 2)
        stream = cls(block)
        await stream.reset()
        return stream

    async def reset(self) -> None:
        self.block.reset.value = 1
        await ClockCycles(self.block.clock, 2)
        self.block.reset.value = 0
        await ClockCycles(self.block.clock, 1)

    def stall(self, *, source: bool, sink: bool, seed: int = 0) -> None:
        """From now on these sides pause at random, in a way that the seeds repeat."""
        draws = random.Random(f"{os.environ['COCOTB_RANDOM_SEED']} {seed}")
        for side, stalls in ((self.source, source), (self.sink, sink)):
            pauses = [draws.random() < STALL_SHARE for _ in range(199)]
            side.set_pause_generator(itertools.cycle(pauses) if stalls else None)
            side.pause = False

    async def send(self, c_init: int, llr: ltecheck.Llrs) -> None:
        values = llr.astype(np.int8).tobytes()
        await self.source.send(axi.AxiStreamFrame(values, tuser=c_init))

    async def exchange(self, c_init: int, llr: ltecheck.Llrs) -> ltecheck.Llrs:
        """Puts one codeword through the block."""
        await self.send(c_init, llr)
        clocks = 10_000 + 10 * len(llr) // self.lanes
        try:
            packet = await with_timeout(self.sink.recv(), clocks * PERIOD_NS, "ns")
        except SimTimeoutError:
            await self.reset()
            raise TimeoutError(f"no beat with tlast within {clocks} clocks") from None
        return np.frombuffer(packet.tdata, np.int8).astype(np.float32)
