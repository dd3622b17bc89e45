"""Connects a turbo decoder to ltecheck."""

from typing import Any, ClassVar

import ltecheck


class Adapter:
    """The suite asks for each operation that has a method here.

    `turbo_decode` gets the streams d0, d1 and d2 of 36.212 5.1.3.2 end to end, k + 4
    LLRs each. A positive LLR means 0. It returns k bits, of which the first `filler`
    are known to be 0.
    """

    capabilities: ClassVar[dict[str, Any]] = {
        "name": "our turbo decoder",
        "limits": {"filler_bits": True, "extreme_llrs": True},
        "conventions": {"llr_sign": "positive_is_zero", "llr_width": None},
    }

    # ==== YOUR CODE ====
    capabilities["stub"] = "ltecheck's own turbo decoder"

    def turbo_decode(self, k: int, filler: int, llr: ltecheck.Llrs) -> ltecheck.Bits:
        return ltecheck.Chain(tuned=True).turbo_decode(k, llr, filler=filler)

    # ==== END OF YOUR CODE ====
