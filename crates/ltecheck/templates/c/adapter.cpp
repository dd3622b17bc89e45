// Connects a turbo decoder to `ltecheck run --lib`.
#include <exception>
#include <string>
#include <vector>

#include "ltecheck.h"

// decode() gets the streams d0, d1 and d2 of 36.212 5.1.3.2 end to end, k + 4 LLRs each. A positive
// LLR means 0. It returns k bits, one a byte. The first `filler` of them are known to be 0.

// ==== YOUR CODE ====
#include "stub.h"
#define STUB "the turbo decoder in stub.h"

static std::vector<uint8_t> decode(int k, int filler, const std::vector<float> &llr) {
    std::vector<uint8_t> bits(k);
    stub_turbo_decode(k, filler, llr.data(), bits.data());
    return bits;
}
// ==== END OF YOUR CODE ====

const char *ltecheck_capabilities() {
    return "{"
#ifdef STUB
           R"("stub": ")" STUB R"(",)"
#endif
           R"("name": "our turbo decoder",
              "limits": {"filler_bits": true, "extreme_llrs": true},
              "conventions": {"llr_sign": "positive_is_zero", "llr_width": null}})";
}

int ltecheck_abi() { return LTECHECK_ABI; }

static std::string reason;

const char *ltecheck_reason() { return reason.c_str(); }

// An exception must not reach the caller, which is not C++. It becomes the error of one case.
int ltecheck_turbo_decode(int k, int filler, const float *llr, uint8_t *out) try {
    const auto bits = decode(k, filler, std::vector<float>(llr, llr + 3 * (k + 4)));
    for (int i = 0; i < k; i++) ltecheck_put_bit(out, i, bits.at(i));
    return LTECHECK_OK;
} catch (const std::exception &error) {
    reason = error.what();
    return 1;
}
