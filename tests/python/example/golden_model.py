"""Sends one transport block through noise, and finds the SNR that such blocks need."""

import ltecheck
import numpy as np

block = ltecheck.Format(tbs=ltecheck.tbs(mcs=12, prb=6), qm=4, g=3024, c_init=1234)
rng = np.random.default_rng(1)
payload = rng.integers(0, 2, block.tbs)

symbols = ltecheck.modulate(block.qm, ltecheck.encode(block, payload))
noise = rng.normal(0, np.sqrt(0.1 / 2), (len(symbols), 2)) @ [1, 1j]
decoded = ltecheck.decode(block, ltecheck.demap(block.qm, 0.1, symbols + noise))
print(block.tbs, decoded.crc_ok, np.array_equal(decoded.payload, payload))

needed = ltecheck.simulate(tbs=block.tbs, qm=block.qm, g=block.g, precision=0.2)
print(f"A tenth of the blocks are lost at {needed['snr_db'][0]:.0f} dB")
