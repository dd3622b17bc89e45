"""NR's sizes and transmitter stages in the py3gpp package as an adapter.

An argument names the `algo` of its LDPC encoder.
"""

import json
import sys
from typing import Any

import numpy as np  # type: ignore
import py3gpp  # type: ignore

MODULATIONS = {
    1: "pi/2-BPSK",
    2: "QPSK",
    4: "16QAM",
    6: "64QAM",
    8: "256QAM",
    10: "1024QAM",
}
NULL = -1
ALGORITHM = sys.argv[1] if sys.argv[1:] else "sionna"

Message = dict[str, Any]


def unpack(bits: Message) -> Any:
    packed = np.frombuffer(bytes.fromhex(bits["hex"]), np.uint8)
    return np.unpackbits(packed)[: bits["n"]].astype(int)


def pack(bits: Any) -> Message:
    return {"n": bits.size, "hex": np.packbits(bits.ravel() == 1).tobytes().hex()}


def with_nulls(request: Message, punctured_columns: int) -> Any:
    """The request's bits as a column in which filler is NULL."""
    bits = unpack(request["bits"])
    columns = (22 if request["base_graph"] == 1 else 10) - punctured_columns
    end = columns * request["z"]
    bits[end - request["filler"] : end] = NULL
    return bits[:, None]


def nr_tbs(request: Message) -> Message:
    size = py3gpp.nrTBS(
        MODULATIONS[request["qm"]],
        request["layers"],
        request["n_prb"],
        12 * request["n_symb"] - request["n_dmrs"],
        request["code_rate_x1024"] / 1024,
        request["n_oh"],
        request["scaling"],
    )
    return {"tbs": int(np.ravel(size)[0])}


def nr_code_blocks(request: Message) -> Message:
    info = py3gpp.nrDLSCHInfo(request["tbs"], request["code_rate_x1024"] / 1024)
    names = {"base_graph": "BGN", "c": "C", "z": "Zc", "filler": "F"}
    return {"code_blocks": {ours: int(info[theirs]) for ours, theirs in names.items()}}


def nr_ldpc_encode(request: Message) -> Message:
    block = with_nulls(request, 0)
    return {"bits": pack(py3gpp.nrLDPCEncode(block, request["base_graph"], ALGORITHM))}


def nr_rate_match(request: Message) -> Message:
    # With one bit a symbol, the interleaver that comes with it changes nothing.
    codeword = with_nulls(request, 2)
    sent = py3gpp.nrRateMatchLDPC(codeword, request["e"], request["rv"], "BPSK", 1)
    return {"bits": pack(sent)}


OPERATIONS = {
    it.__name__: it for it in (nr_tbs, nr_code_blocks, nr_ldpc_encode, nr_rate_match)
}
CAPABILITIES = {
    "name": "py3gpp",
    "operations": list(OPERATIONS),
    "limits": {"limited_buffer": False},
}


def answer(request: Message) -> Message:
    if request["op"] == "hello":
        return {"protocol": 1, "capabilities": CAPABILITIES}
    try:
        return OPERATIONS[request["op"]](request)
    except (AssertionError, IndexError, ValueError) as error:
        return {"error": repr(error)}


for line in sys.stdin:
    request = json.loads(line)
    print(json.dumps({"id": request["id"], **answer(request)}), flush=True)
