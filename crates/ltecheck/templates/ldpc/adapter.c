/* Connects an LDPC decoder to `ltecheck run --lib`. */
#include "ltecheck.h"

/* decode() gets the 66 z or 50 z LLRs of d in 38.212 5.3.2, which lacks the first 2 z bits. A positive
 * LLR means 0. It writes 22 z or 10 z bits, one a byte. The last `filler` of them are known to be 0. */

/* ==== YOUR CODE ==== */
#include "stub.h"
#define STUB "the LDPC decoder in stub.h"

static void decode(int base_graph, int z, int filler, const float *llr, uint8_t *bits) {
    stub_ldpc_decode(base_graph, z, filler, llr, bits);
}
/* ==== END OF YOUR CODE ==== */

const char *ltecheck_capabilities(void) {
    return "{"
#ifdef STUB
           "\"stub\": \"" STUB "\","
#endif
           "\"name\": \"our LDPC decoder\","
           "\"conventions\": {\"llr_sign\": \"positive_is_zero\", \"llr_width\": null}"
           "}";
}

int ltecheck_abi(void) { return LTECHECK_ABI; }

int ltecheck_nr_ldpc_decode(const struct ltecheck_nr_ldpc_decode_request *request, uint8_t *out) {
    uint8_t bits[8448] = {0};
    decode(request->base_graph, request->z, request->filler, request->llr, bits);
    for (int i = 0; i < (request->base_graph == 1 ? 22 : 10) * request->z; i++) ltecheck_put_bit(out, i, bits[i]);
    return LTECHECK_OK;
}
