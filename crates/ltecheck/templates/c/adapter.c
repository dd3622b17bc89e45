/* Connects a turbo decoder to `ltecheck run --lib`. */
#include "ltecheck.h"

/* decode() gets the streams d0, d1 and d2 of 36.212 5.1.3.2 end to end, k + 4 LLRs each. A positive
 * LLR means 0. It writes k bits, one a byte. The first `filler` of them are known to be 0. */

/* ==== YOUR CODE ==== */
#include "stub.h"
#define STUB "the turbo decoder in stub.h"

static void decode(int k, int filler, const float *llr, uint8_t *bits) {
    stub_turbo_decode(k, filler, llr, bits);
}
/* ==== END OF YOUR CODE ==== */

const char *ltecheck_capabilities(void) {
    return "{"
#ifdef STUB
           "\"stub\": \"" STUB "\","
#endif
           "\"name\": \"our turbo decoder\","
           "\"limits\": {\"filler_bits\": true, \"extreme_llrs\": true},"
           "\"conventions\": {\"llr_sign\": \"positive_is_zero\", \"llr_width\": null}"
           "}";
}

int ltecheck_abi(void) { return LTECHECK_ABI; }

int ltecheck_turbo_decode(int k, int filler, const float *llr, uint8_t *out) {
    uint8_t bits[6144] = {0};
    decode(k, filler, llr, bits);
    for (int i = 0; i < k; i++) ltecheck_put_bit(out, i, bits[i]);
    return LTECHECK_OK;
}
