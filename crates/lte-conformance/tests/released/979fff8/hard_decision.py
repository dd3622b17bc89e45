"""The smallest adapter: a turbo "decoder" that only reads the systematic bits."""

import json
import sys


def decode(k: int, llr: list[float]) -> list[int]:
    """Put yours here. llr is d0, d1 and d2, k + 4 values each; positive means 0."""
    return [int(value < 0) for value in llr[:k]]


for line in sys.stdin:
    request = json.loads(line)
    reply = {"id": request["id"]}
    if request["op"] == "hello":
        reply["protocol"] = 1
        reply["capabilities"] = {"name": "my decoder", "operations": ["turbo_decode"]}
    else:
        k = request["k"]
        bits = decode(k, [float(value) for value in request["llr"]])
        number = int("".join(map(str, bits)), 2)
        reply["bits"] = {"n": k, "hex": number.to_bytes(k // 8, "big").hex()}
    print(json.dumps(reply), flush=True)
