/* The entry points that `ltecheck run --lib` looks for in a shared library.
 *
 * Define ltecheck_abi and whichever others you have; the rest is reported as unsupported. Each
 * operation is that of the same name in docs/protocol.md, and returns a status.
 *
 * - Bits are packed, the first in the top bit of the first byte. A positive LLR means 0. A codeword
 *   is d0, d1 and d2 end to end, k + 4 values each. ltecheck_capabilities can declare otherwise.
 * - Arrays to fill are zeroed, have the size given here, and are valid only during the call.
 * - Each instance is a newly loaded library with one thread, so state can be static.
 * - What a call prints is shown if that call fails.
 */
#ifndef LTECHECK_H
#define LTECHECK_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef _WIN32
#define LTECHECK_API __declspec(dllexport)
#else
#define LTECHECK_API __attribute__((visibility("default")))
#endif

#define LTECHECK_ABI 1
#define LTECHECK_MAX_BLOCKS 256

/* Statuses. Any other is an error. LTECHECK_UNDEFINED is a look-up's answer "there is none". */
enum { LTECHECK_OK = 0, LTECHECK_UNSUPPORTED = 100, LTECHECK_UNDEFINED = 101 };

enum { LTECHECK_CRC24A = 0, LTECHECK_CRC24B = 1 };

static inline int ltecheck_bit(const uint8_t *bits, int i) { return bits[i / 8] >> (7 - i % 8) & 1; }

/* Sets bit i of a zeroed array. */
static inline void ltecheck_put_bit(uint8_t *bits, int i, int bit) { bits[i / 8] |= (uint8_t)((bit & 1) << (7 - i % 8)); }

/* Required. Returns LTECHECK_ABI. */
LTECHECK_API int ltecheck_abi(void);

/* Called once, before any operation. Returns the name, limits and conventions as JSON. */
LTECHECK_API const char *ltecheck_capabilities(void);

/* Optional. Called when an operation has returned LTECHECK_UNSUPPORTED or an error. Returns the reason
 * in a few words for the report, or NULL. */
LTECHECK_API const char *ltecheck_reason(void);

/* Whole transport blocks. n_ir is 0 for no limit, n_symb 0 in the downlink, bit_swap NULL or qm places. */
struct ltecheck_format {
    int uplink, tbs, qm, g, layers, rv, n_ir, n_symb;
    uint32_t c_init;
    const uint8_t *bit_swap;
};
LTECHECK_API int ltecheck_encode(const struct ltecheck_format *format, const uint8_t *payload, uint8_t *out /* g */);
LTECHECK_API int ltecheck_decode(const struct ltecheck_format *format, int new_data, const float *llr, uint8_t *payload /* tbs */, int *crc_ok);

/* Stages. n counts the input's bits, LLRs or symbols. Code blocks lie end to end, and sizes has their lengths. */
LTECHECK_API int ltecheck_crc_attach(int crc, int n, const uint8_t *bits, uint8_t *out /* n + 24 */);
LTECHECK_API int ltecheck_crc_check(int crc, int n, const uint8_t *bits, int *crc_ok);
LTECHECK_API int ltecheck_segment(int b, const uint8_t *bits, int *c, int *sizes /* MAX_BLOCKS */, uint8_t *out /* 6144 MAX_BLOCKS */);
LTECHECK_API int ltecheck_desegment(int b, int c, const int *sizes, const uint8_t *blocks, uint8_t *out /* b */);
LTECHECK_API int ltecheck_turbo_encode(int k, int filler, const uint8_t *bits, uint8_t *out /* 3 k + 12 */);
LTECHECK_API int ltecheck_turbo_decode(int k, int filler, const float *llr, uint8_t *out /* k */);
LTECHECK_API int ltecheck_rate_match(int k, int filler, int n_cb, int rv, int e, const uint8_t *bits, uint8_t *out /* e */);
LTECHECK_API int ltecheck_rate_recover(int k, int filler, int n_cb, int rv, int e, const float *llr, float *out /* 3 k + 12 */);
LTECHECK_API int ltecheck_block_lengths(int g, int qm, int layers, int c, int *sizes /* c */);
LTECHECK_API int ltecheck_concatenate(int c, const int *sizes, const uint8_t *const *blocks, uint8_t *out /* their sum */);
LTECHECK_API int ltecheck_deconcatenate(int qm, int layers, int c, int n, const float *llr, int *sizes /* c */, float *out /* n */);
LTECHECK_API int ltecheck_interleave(int qm, int layers, int n_symb, int n, const uint8_t *bits, uint8_t *out /* n */);
LTECHECK_API int ltecheck_deinterleave(int qm, int layers, int n_symb, int n, const float *llr, float *out /* n */);
LTECHECK_API int ltecheck_scrambling_seed(int rnti, int q, int subframe, int cell_id, uint32_t *c_init);
LTECHECK_API int ltecheck_scramble(uint32_t c_init, int n, const uint8_t *bits, uint8_t *out /* n */);
LTECHECK_API int ltecheck_descramble(uint32_t c_init, int n, const float *llr, float *out /* n */);
LTECHECK_API int ltecheck_swap_bits(int qm, const uint8_t *order, int n, const uint8_t *bits, uint8_t *out /* n */);
LTECHECK_API int ltecheck_unswap_bits(int qm, const uint8_t *order, int n, const float *llr, float *out /* n */);
LTECHECK_API int ltecheck_modulate(int qm, int n, const uint8_t *bits, float *iq /* 2 n / qm */);
LTECHECK_API int ltecheck_demap(int qm, float noise_variance, int n, const float *iq, float *out /* qm n */);

/* Control information on PUSCH (docs/control-information.md). A codeword has 12 n_prb n_symb layers qm bits.
 * Bits with placeholders are a string with a letter each: '0', '1', 'x' or 'y'. One to fill has room for a NUL,
 * and needs none. A field that is not sent has no bits, and its arrays must not be used. */
enum { LTECHECK_ACK = 0, LTECHECK_RI = 1, LTECHECK_CQI = 2, LTECHECK_DATA = 3 };
struct ltecheck_pusch {
    int tbs /* 0 without data */, qm, layers, n_prb, n_symb, extended_prefix, n_prb_initial, n_symb_initial, rv;
    uint32_t c_init;
    int o_ack, o_ri, o_cqi, i_offset_ack, i_offset_ri, i_offset_cqi, n_bundled /* 0 without bundling */, o_cqi_min;
    int other_tbs /* 0 unless the subframe has two blocks */, other_qm, other_n_prb_initial, other_n_symb_initial;
};
struct ltecheck_layout {
    int qm, layers, n_prb, n_symb, extended_prefix, q_prime_ack, q_prime_ri, q_prime_cqi;
};
LTECHECK_API int ltecheck_pusch_encode(const struct ltecheck_pusch *format, const uint8_t *ack, const uint8_t *ri, const uint8_t *cqi,
                                       const uint8_t *payload, uint8_t *out /* a codeword, scrambled */);
LTECHECK_API int ltecheck_pusch_decode(const struct ltecheck_pusch *format, int new_data, const float *llr, uint8_t *ack /* o_ack */,
                                       uint8_t *ri /* o_ri */, uint8_t *cqi /* o_cqi */, uint8_t *payload /* tbs */, int *crc_ok /* 4, by field */);
LTECHECK_API int ltecheck_uci_sizes(const struct ltecheck_pusch *format, int *q_prime /* 3, by field */, int *g);
LTECHECK_API int ltecheck_uci_encode(int field, int qm, int q_prime, int n_bundled, int o, const uint8_t *bits, char *out /* q_prime qm */);
LTECHECK_API int ltecheck_uci_decode(int field, int qm, int q_prime, int n_bundled, int o, const float *llr, uint8_t *out /* o */, int *crc_ok);
LTECHECK_API int ltecheck_uci_interleave(const struct ltecheck_layout *layout, const char *ack, const char *ri, const uint8_t *cqi,
                                         const uint8_t *data, char *out /* a codeword */);
LTECHECK_API int ltecheck_uci_deinterleave(const struct ltecheck_layout *layout, const float *llr, float *ack /* q_prime_ack qm */,
                                           float *ri /* q_prime_ri qm */, float *cqi /* q_prime_cqi layers qm */, float *data /* G */);
LTECHECK_API int ltecheck_uci_scramble(uint32_t c_init, int n, const char *marked, uint8_t *out /* n */);

/* Look-ups. A list is its items with commas between them, and an absent number is -1.
 *
 * spec           a spec's name, such as "dl64", "dl256" or "ul64"
 * dci            in an assignment "1", "1A", "1B", "1C", "1D", "2", "2A", "2B", "2C" or "2D"; in a grant "0" or "4"
 * rnti           "C-RNTI", "SPS-C-RNTI", "TC-RNTI", "P-RNTI", "RA-RNTI", "SI-RNTI" or "SC-RNTI"
 * alt_cqi_table  "none", "256QAM" or "1024QAM"
 */
struct ltecheck_assignment {
    const char *spec, *dci, *rnti, *alternative_rows;
    int mcs, rv, n_prb, layers, table_disabled, special_subframe, extended_prefix, second_slot_only, tpc_bit, first_mcs, first_n_prb;
};
struct ltecheck_grant {
    const char *spec, *dci, *rnti;
    int mcs, n_prb, layers, table_disabled, common_search_space, limited_to_16qam, tti_bundling, modulation_override, uppts_symbols, first_mcs, first_n_prb;
};
struct ltecheck_ue {
    const char *ue_categories, *dl_categories, *alt_cqi_table;
    int ue_layers, transmission_mode, max_layers_mimo, tdd_configuration;
};
LTECHECK_API int ltecheck_cqi_entry(const char *spec, int cqi, int *qm, double *rate);
/* An implicit MCS has no entry: return LTECHECK_UNDEFINED, not a Qm with an empty i_tbs. */
LTECHECK_API int ltecheck_mcs_entry(const char *spec, int mcs, int *qm, char *i_tbs /* 16 */);
LTECHECK_API int ltecheck_tbs_entry(const char *spec, const char *i_tbs, int n_prb, int layers, int *tbs);
LTECHECK_API int ltecheck_downlink_assignment(const struct ltecheck_assignment *assignment, int *qm, int *tbs, int *rv);
LTECHECK_API int ltecheck_uplink_grant(const struct ltecheck_grant *grant, int *qm, int *tbs, int *rv);
LTECHECK_API int ltecheck_soft_buffer_size(const struct ltecheck_ue *ue, int *n_ir);

/* An assignment under the 6-bit MCS table, whose scaling factor is eighths / 8; and a grant by DCI format 0C. */
LTECHECK_API int ltecheck_scaled_assignment(const struct ltecheck_assignment *assignment, int eighths, int *qm, int *tbs, int *rv);
LTECHECK_API int ltecheck_enhanced_grant(const char *spec, int mcs, int n_prb, int limited_to_16qam, int modulation_override, int *qm, int *tbs, int *rv);

/* The PDSCH's resource elements on one port. Each slot has n_prb ascending PRBs, the same ones unless the allocation
 * is distributed. The two configurations are -1 for FDD. A cell of up to 10 PRBs has cfi + 1 control symbols. */
struct ltecheck_subframe {
    int n_rb_dl, cell_id, crs_ports, extended_prefix, tdd_config, special_subframe_config, subframe, cfi;
};
LTECHECK_API int ltecheck_resource_elements(const struct ltecheck_subframe *subframe, int n_prb, const uint8_t *first_slot,
                                            const uint8_t *second_slot, int *n_re);

/* The functions below follow from their operations' declarations. Each takes the fields of its request in a struct, where
 * n_x counts the bits, LLRs, symbols or items of x, an absent number is -1, and a choice is its place in the manual's list.
 * Then comes a place for each part of the answer, with room for the right one. A list of at most LTECHECK_MAX_BLOCKS
 * items has its count; blocks have their sizes, and lie end to end, each starting on a byte. */

/* The modulation and code rate of a CQI index. */
struct ltecheck_nr_cqi_entry_request {
    const char *spec;
    int cqi;
};
LTECHECK_API int ltecheck_nr_cqi_entry(const struct ltecheck_nr_cqi_entry_request *request, int *qm, double *code_rate_x1024);

/* The modulation and target code rate of an MCS index. */
struct ltecheck_nr_mcs_entry_request {
    const char *spec;
    int mcs;
    int pi2_bpsk;
};
LTECHECK_API int ltecheck_nr_mcs_entry(const struct ltecheck_nr_mcs_entry_request *request, int *qm, double *code_rate_x1024);

/* The transport block size. */
struct ltecheck_nr_tbs_request {
    int qm;
    double code_rate_x1024;
    int layers;
    int n_prb;
    int n_symb;
    int n_dmrs;
    int n_oh;
    double scaling;
};
LTECHECK_API int ltecheck_nr_tbs(const struct ltecheck_nr_tbs_request *request, int *tbs);

/* TBS_LBRM. */
struct ltecheck_nr_tbs_lbrm_request {
    int max_prb;
    int qm;
    int max_layers;
};
LTECHECK_API int ltecheck_nr_tbs_lbrm(const struct ltecheck_nr_tbs_lbrm_request *request, int *tbs);

/* The base graph, C, Z and the filler. */
struct ltecheck_nr_code_blocks_request {
    int tbs;
    double code_rate_x1024;
};
LTECHECK_API int ltecheck_nr_code_blocks(const struct ltecheck_nr_code_blocks_request *request, int *base_graph, int *c, int *z, int *filler);

/* The code blocks that are left out, ascending from 0. */
struct ltecheck_nr_blocks_not_sent_request {
    int c;
    int max_groups;
    int cbgti;
};
LTECHECK_API int ltecheck_nr_blocks_not_sent(const struct ltecheck_nr_blocks_not_sent_request *request, int *count, int *blocks_not_sent);

/* The bits followed by their parity bits. */
struct ltecheck_nr_crc_attach_request {
    int crc; /* 0 is 24A */
    const uint8_t *bits; int n_bits;
};
LTECHECK_API int ltecheck_nr_crc_attach(const struct ltecheck_nr_crc_attach_request *request, uint8_t *bits);

/* Whether the block's CRC holds. */
struct ltecheck_nr_crc_check_request {
    int crc; /* 0 is 24A */
    const uint8_t *bits; int n_bits;
};
LTECHECK_API int ltecheck_nr_crc_check(const struct ltecheck_nr_crc_check_request *request, int *crc_ok);

/* The code blocks of K bits, with filler as zeros and, if there are several, each with its CRC24B. */
struct ltecheck_nr_segment_request {
    int base_graph;
    const uint8_t *bits; int n_bits;
};
LTECHECK_API int ltecheck_nr_segment(const struct ltecheck_nr_segment_request *request, int *count, int *sizes, uint8_t *blocks);

/* The B bits, without filler and CRC24Bs. */
struct ltecheck_nr_desegment_request {
    int base_graph;
    int b;
    const uint8_t *const *blocks; const int *blocks_sizes; int n_blocks;
};
LTECHECK_API int ltecheck_nr_desegment(const struct ltecheck_nr_desegment_request *request, uint8_t *bits);

/* The N bits d, which lack the first 2 Z bits of the block. Filler positions are not judged. */
struct ltecheck_nr_ldpc_encode_request {
    int base_graph;
    int z;
    int filler;
    const uint8_t *bits; int n_bits;
};
LTECHECK_API int ltecheck_nr_ldpc_encode(const struct ltecheck_nr_ldpc_encode_request *request, uint8_t *bits);

/* The K decoded bits. Filler positions are not judged. */
struct ltecheck_nr_ldpc_decode_request {
    int base_graph;
    int z;
    int filler;
    const float *llr; int n_llr;
};
LTECHECK_API int ltecheck_nr_ldpc_decode(const struct ltecheck_nr_ldpc_decode_request *request, uint8_t *bits);

/* The E bits e, not yet interleaved. */
struct ltecheck_nr_rate_match_request {
    int base_graph;
    int z;
    int filler;
    int n_cb;
    int rv;
    int e;
    const uint8_t *bits; int n_bits;
};
LTECHECK_API int ltecheck_nr_rate_match(const struct ltecheck_nr_rate_match_request *request, uint8_t *bits);

/* For each of the N bits d, the sum of its received values. Filler positions are not judged. */
struct ltecheck_nr_rate_recover_request {
    int base_graph;
    int z;
    int filler;
    int n_cb;
    int rv;
    const float *llr; int n_llr;
};
LTECHECK_API int ltecheck_nr_rate_recover(const struct ltecheck_nr_rate_recover_request *request, float *llr);

/* The E bits f. */
struct ltecheck_nr_interleave_request {
    int qm;
    const uint8_t *bits; int n_bits;
};
LTECHECK_API int ltecheck_nr_interleave(const struct ltecheck_nr_interleave_request *request, uint8_t *bits);

/* The E values of e. */
struct ltecheck_nr_deinterleave_request {
    int qm;
    const float *llr; int n_llr;
};
LTECHECK_API int ltecheck_nr_deinterleave(const struct ltecheck_nr_deinterleave_request *request, float *llr);

/* E for each of the C code blocks: 0 for one that is left out. */
struct ltecheck_nr_block_lengths_request {
    int g;
    int qm;
    int layers;
    int c;
    const int *blocks_not_sent; int n_blocks_not_sent;
};
LTECHECK_API int ltecheck_nr_block_lengths(const struct ltecheck_nr_block_lengths_request *request, int *count, int *lengths);

/* The blocks end to end. */
struct ltecheck_nr_concatenate_request {
    const uint8_t *const *blocks; const int *blocks_sizes; int n_blocks;
};
LTECHECK_API int ltecheck_nr_concatenate(const struct ltecheck_nr_concatenate_request *request, uint8_t *bits);

/* c_init. */
struct ltecheck_nr_scrambling_seed_request {
    int rnti;
    int q;
    int n_id;
};
LTECHECK_API int ltecheck_nr_scrambling_seed(const struct ltecheck_nr_scrambling_seed_request *request, int *c_init);

/* The bits XOR the Gold sequence. */
struct ltecheck_nr_scramble_request {
    int c_init;
    const uint8_t *bits; int n_bits;
};
LTECHECK_API int ltecheck_nr_scramble(const struct ltecheck_nr_scramble_request *request, uint8_t *bits);

/* The values with the sign changed where the Gold sequence is 1. */
struct ltecheck_nr_descramble_request {
    int c_init;
    const float *llr; int n_llr;
};
LTECHECK_API int ltecheck_nr_descramble(const struct ltecheck_nr_descramble_request *request, float *llr);

/* I and Q of each symbol, at mean energy 1. */
struct ltecheck_nr_modulate_request {
    int qm;
    const uint8_t *bits; int n_bits;
};
LTECHECK_API int ltecheck_nr_modulate(const struct ltecheck_nr_modulate_request *request, float *symbols);

/* Qm LLRs a symbol: exact, max-log or in between. */
struct ltecheck_nr_demap_request {
    int qm;
    double noise_variance;
    const float *symbols; int n_symbols;
};
LTECHECK_API int ltecheck_nr_demap(const struct ltecheck_nr_demap_request *request, float *llr);

/* The G bits that go to the modulator. */
struct ltecheck_nr_format {
    int link; /* 0 is dl */
    int tbs;
    double code_rate_x1024;
    int qm;
    int layers;
    int g;
    int rv;
    int tbs_lbrm;
    const int *blocks_not_sent; int n_blocks_not_sent;
    int c_init;
};
struct ltecheck_nr_encode_request {
    const struct ltecheck_nr_format *format;
    const uint8_t *payload; int n_payload;
};
LTECHECK_API int ltecheck_nr_encode(const struct ltecheck_nr_encode_request *request, uint8_t *bits);

/* The payload and the CRC verdict. */
struct ltecheck_nr_decode_request {
    const struct ltecheck_nr_format *format;
    int new_data;
    const float *llr; int n_llr;
};
LTECHECK_API int ltecheck_nr_decode(const struct ltecheck_nr_decode_request *request, uint8_t *payload, int *crc_ok);

#ifdef __cplusplus
}
#endif
#endif
