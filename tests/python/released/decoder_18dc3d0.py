"""A max-log-MAP turbo decoder with a planted fault, for the suite to find."""

import ltecheck
import numpy as np
from numpy.typing import NDArray

STATE, BIT = np.ogrid[:8, :2]
NEXT = BIT << 2 | STATE >> 1
U, Z = (BIT ^ STATE >> 1 ^ STATE) & 1, (BIT ^ STATE >> 2 ^ STATE) & 1
Values = NDArray[np.float64]


def extrinsic(x: Values, z: Values, tail: Values) -> Values:
    cost = np.tensordot(np.r_[np.c_[x, z], tail.reshape(3, 2)], [U, Z], 1)
    a, b = np.tile(np.r_[0, [-1e9] * 7], (2, len(cost) + 1, 1))
    for i in range(len(cost)):
        a[i + 1] = (a[i, :, None] - cost[i]).reshape(4, 2, 2).max(1).T.ravel()
        b[-2 - i] = (b[-1 - i, NEXT] - cost[-1 - i]).max(1)
    paths = (a[:-1, :, None] - cost + b[1:, NEXT])[:-3]
    return np.asarray(0.75 * (paths[:, U == 0].max(1) - paths[:, U == 1].max(1) - x))


class Decoder:
    def turbo_decode(self, k: int, filler: int, llr: ltecheck.Llrs) -> ltecheck.Bits:
        d = np.nan_to_num(llr).clip(-1e4, 1e4).astype(float).reshape(3, k + 4)
        d[0, :filler] = 1e4
        x, pi, second = d[0, :k], ltecheck.turbo_interleaver(k), np.zeros(k)
        tails = d[:, k:].reshape(2, 6)  # The fault: this should be d[:, k:].T
        for _ in range(6):
            first = extrinsic(x + second, d[1, :k], tails[0])
            second[pi] = extrinsic((x + first)[pi], d[2, :k], tails[1])
        return np.array(x + first + second < 0, np.uint8)
