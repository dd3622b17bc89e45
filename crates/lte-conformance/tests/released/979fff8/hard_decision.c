/* The smallest library: a turbo "decoder" that only reads the systematic bits. */
#include "ltecheck.h"

int ltecheck_abi(void) { return LTECHECK_ABI; }

const char *ltecheck_capabilities(void) { return "{\"limits\": {\"filler_bits\": false}}"; }

/* Put yours here. llr is d0, d1 and d2, k + 4 values each; positive means 0. */
int ltecheck_turbo_decode(int k, int filler, const float *llr, uint8_t *out) {
    for (int i = 0; i < k; i++) ltecheck_put_bit(out, i, llr[i] < 0);
    return LTECHECK_OK;
}
