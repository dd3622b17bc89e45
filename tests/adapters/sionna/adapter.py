"""Sionna's CRCs, turbo codec, mapper and demapper as an adapter."""

import json
import sys
from typing import Any

import numpy as np  # type: ignore
import torch  # type: ignore
from sionna.phy import mapping  # type: ignore
from sionna.phy.fec import crc, turbo  # type: ignore

Json = dict[str, Any]


def bits_in(request: Json) -> Any:
    packed = np.frombuffer(bytes.fromhex(request["bits"]["hex"]), np.uint8)
    bits = np.unpackbits(packed, count=request["bits"]["n"])
    return torch.tensor(bits, dtype=torch.float32)[None]


def bits_out(batch: Any) -> Json:
    bits = batch[0].numpy() != 0
    return {"bits": {"n": len(bits), "hex": np.packbits(bits).tobytes().hex()}}


def lte_encoder() -> Any:
    return turbo.TurboEncoder(gen_poly=("1011", "1101"), terminate=True)


def crc_attach(request: Json) -> Json:
    return bits_out(crc.CRCEncoder("CRC" + request["crc"])(bits_in(request)))


def crc_check(request: Json) -> Json:
    _, good = crc.CRCDecoder(crc.CRCEncoder("CRC" + request["crc"]))(bits_in(request))
    return {"crc_ok": bool(good)}


def turbo_encode(request: Json) -> Json:
    return bits_out(lte_encoder()(bits_in(request)))


def turbo_decode(request: Json) -> Json:
    if request["k"] > 128:
        return {"unsupported": "K over 128, which takes long without a batch"}
    llr = torch.tensor([[float(value) for value in request["llr"]]])
    decoder = turbo.TurboDecoder(lte_encoder(), algorithm="maxlog")
    return bits_out(decoder(llr))


def modulate(request: Json) -> Json:
    symbols = mapping.Mapper("qam", request["qm"])(bits_in(request))
    return {"symbols": torch.view_as_real(symbols[0]).tolist()}


def demap(request: Json) -> Json:
    symbols = torch.view_as_complex(torch.tensor([request["symbols"]]).float())
    demapper = mapping.Demapper("app", "qam", request["qm"])
    llr = demapper(symbols, torch.tensor(request["noise_variance"]))
    return {"llr": llr[0].tolist()}


def hello(_: Json) -> Json:
    capabilities = {
        "name": "Sionna",
        "operations": [name for name in ANSWERS if name != "hello"],
        "limits": {"filler_bits": False},
        "conventions": {"llr_sign": "positive_is_one", "stream_order": "interleaved"},
    }
    return {"protocol": 1, "capabilities": capabilities}


FUNCTIONS = [hello, crc_attach, crc_check, turbo_encode, turbo_decode, modulate, demap]
ANSWERS: Json = {function.__name__: function for function in FUNCTIONS}

torch.set_num_threads(1)
for line in sys.stdin:
    request = json.loads(line)
    reply = ANSWERS[request["op"]](request)
    print(json.dumps({"id": request["id"], **reply}), flush=True)
