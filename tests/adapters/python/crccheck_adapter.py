"""The LTE CRCs of the crccheck package as an adapter."""

import json
import sys
from typing import Any

from crccheck.crc import Crc24LteA, Crc24LteB  # type: ignore

CAPABILITIES = {
    "name": "crccheck",
    "operations": ["crc_attach", "crc_check"],
    "limits": {"partial_bytes": False},
}


def answer(request: dict[str, Any]) -> dict[str, Any]:
    if request["op"] == "hello":
        return {"protocol": 1, "capabilities": CAPABILITIES}
    crc = {"24A": Crc24LteA, "24B": Crc24LteB}[request["crc"]]
    data = bytes.fromhex(request["bits"]["hex"])
    if request["op"] == "crc_check":
        return {"crc_ok": crc.calcbytes(data[:-3]) == data[-3:]}
    block = data + crc.calcbytes(data)
    return {"bits": {"n": 8 * len(block), "hex": block.hex()}}


for line in sys.stdin:
    request = json.loads(line)
    print(json.dumps({"id": request["id"], **answer(request)}), flush=True)
