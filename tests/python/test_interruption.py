"""Long work lets other threads run, and ends at Ctrl-C."""

import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable

import ltecheck
import pytest


def endless_simulation() -> None:
    ltecheck.simulate(tbs=256, qm=2, g=840, snr=9, max_blocks=10**9, threads=1)


def endless_suite() -> None:
    class Slow:
        def scramble(self) -> None:
            time.sleep(3600)

    ltecheck.check(Slow, "smoke/")


def threads() -> int:
    return len(os.listdir("/proc/self/task"))


@pytest.mark.parametrize("work", [endless_simulation, endless_suite])
def test_ctrl_c_ends_the_work(work: Callable[[], None]) -> None:
    before = threads()
    # The timer's thread gets to send it only if the GIL has been released.
    threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        work()
    deadline = time.monotonic() + 60
    while work is endless_simulation and threads() > before:
        assert time.monotonic() < deadline, "the work goes on in the background"
        time.sleep(0.01)
    assert ltecheck.tbs(0, 1) == 16


def test_ctrl_c_during_diagnosis_asks_nothing_more() -> None:
    experiments = []

    class Wrong:
        def begin_case(self, name: str) -> None:
            if name == "diagnosis":
                experiments.append(name)
                raise KeyboardInterrupt

        def scramble(self, bits: ltecheck.Bits) -> ltecheck.Bits:
            return bits

    with pytest.raises(KeyboardInterrupt):
        ltecheck.check(Wrong, "smoke/")
    assert len(experiments) == 1


def test_other_threads_run_during_a_call() -> None:
    sent = ltecheck.Format(tbs=75376, qm=6, g=90000)
    llr, chain = ltecheck.scramble(1, [0] * sent.g) - 0.5, ltecheck.Chain()
    turns: list[None] = []
    is_done = threading.Event()

    def count() -> None:
        while not is_done.wait(0.001):
            turns.append(None)

    counter = threading.Thread(target=count)
    interval = sys.getswitchinterval()
    # With so long an interval, the counter runs only where the GIL is given up.
    sys.setswitchinterval(1000)
    try:
        counter.start()
        chain.decode(sent, llr)
        during = len(turns)
    finally:
        is_done.set()
        sys.setswitchinterval(interval)
    counter.join()
    assert during > 10


def test_ctrl_c_ends_the_command_line() -> None:
    pipe = subprocess.PIPE
    with subprocess.Popen(["ltecheck", "serve"], stdin=pipe, stdout=pipe) as server:
        assert server.stdin and server.stdout
        server.stdin.write(b'{"op": "hello"}\n')
        server.stdin.flush()
        assert b"capabilities" in server.stdout.readline()
        server.send_signal(signal.SIGINT)
        assert server.wait(60) == -signal.SIGINT
