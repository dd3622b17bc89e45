// IT++'s turbo codec behind ltecheck.h.
#include <itpp/comm/turbo.h>

#include "ltecheck.h"

static itpp::Turbo_Codec &codec(int k) {
    static itpp::Turbo_Codec turbo;
    const itpp::ivec generators = "11 13";  // 13 and 15 in octal
    const int constraint_length = 4, iterations = 8;
    const bool stop_when_settled = true;
    turbo.set_parameters(generators, generators, constraint_length, itpp::lte_turbo_interleaver_sequence(k),
                         iterations, "LOGMAX", 0.75, stop_when_settled);
    turbo.set_scaling_factor(1.0);
    return turbo;
}

int ltecheck_abi(void) { return LTECHECK_ABI; }

const char *ltecheck_capabilities(void) {
    return R"({"name": "IT++ Turbo_Codec", "conventions": {"stream_order": "interleaved"}})";
}

int ltecheck_turbo_encode(int k, int, const uint8_t *bits, uint8_t *out) {
    itpp::bvec block(k), codeword;
    for (int i = 0; i < k; i++) block[i] = ltecheck_bit(bits, i);
    codec(k).encode(block, codeword);
    for (int i = 0; i < 3 * k + 12; i++) ltecheck_put_bit(out, i, codeword[i] == 1);
    return LTECHECK_OK;
}

int ltecheck_turbo_decode(int k, int filler, const float *llr, uint8_t *out) {
    itpp::vec received(3 * k + 12);
    for (int i = 0; i < received.size(); i++) received[i] = llr[i];
    // Filler bits and their first parity bits are known zeros.
    for (int i = 0; i < filler; i++) received[3 * i] = received[3 * i + 1] = 100;
    itpp::bvec block;
    codec(k).decode(received, block);
    for (int i = 0; i < k; i++) ltecheck_put_bit(out, i, block[i] == 1);
    return LTECHECK_OK;
}
