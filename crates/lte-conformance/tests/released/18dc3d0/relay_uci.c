
/* The same for control information. This follows relay.c in one file. */
static const char *const FIELDS[] = {"ack", "ri", "cqi"};

static void put_pusch(const struct ltecheck_pusch *f) {
    put("'format':{'tbs':%d,'qm':%d,'layers':%d,'n_prb':%d,'n_symb':%d,'extended_prefix':%t,", f->tbs, f->qm, f->layers, f->n_prb, f->n_symb, f->extended_prefix);
    put("'n_prb_initial':%d,'n_symb_initial':%d,'rv':%d,'c_init':%d,", f->n_prb_initial, f->n_symb_initial, f->rv, f->c_init);
    put("'o_ack':%d,'o_ri':%d,'o_cqi':%d,'n_bundled':%d,'o_cqi_min':%d,", f->o_ack, f->o_ri, f->o_cqi, f->n_bundled, f->o_cqi_min);
    put("'i_offset_ack':%d,'i_offset_ri':%d,'i_offset_cqi':%d,", f->i_offset_ack, f->i_offset_ri, f->i_offset_cqi);
    put("'other_tbs':%d,'other_qm':%d,'other_n_prb_initial':%d,'other_n_symb_initial':%d}", f->other_tbs, f->other_qm, f->other_n_prb_initial, f->other_n_symb_initial);
}
static void put_layout(const struct ltecheck_layout *l) {
    put("'layout':{'qm':%d,'layers':%d,'n_prb':%d,'n_symb':%d,'extended_prefix':%t,", l->qm, l->layers, l->n_prb, l->n_symb, l->extended_prefix);
    put("'q_prime_ack':%d,'q_prime_ri':%d,'q_prime_cqi':%d},", l->q_prime_ack, l->q_prime_ri, l->q_prime_cqi);
}
static int letters(const char *text, char *out) { return sscanf(text, "\"%[01xy]", out) == 1 ? LTECHECK_OK : 1; }

int ltecheck_uci_sizes(const struct ltecheck_pusch *f, int *q_prime, int *g) {
    int all[4];
    put(OP(uci_sizes)), put_pusch(f), numbers(ask(""), all);
    q_prime[LTECHECK_ACK] = all[0], q_prime[LTECHECK_RI] = all[1], q_prime[LTECHECK_CQI] = all[2], *g = all[3];
    return LTECHECK_OK;
}
int ltecheck_uci_encode(int field, int qm, int q_prime, int n_bundled, int o, const uint8_t *in, char *out) {
    return letters(ask(OP(uci_encode) "'field':%s,'qm':%d,'q_prime':%d,'n_bundled':%d,'bits':%b", FIELDS[field], qm, q_prime, n_bundled, o, in), out);
}
int ltecheck_uci_decode(int field, int qm, int q_prime, int n_bundled, int o, const float *llr, uint8_t *out, int *crc_ok) {
    bits(ask(OP(uci_decode) "'field':%s,'qm':%d,'q_prime':%d,'n_bundled':%d,'o':%d,'llr':%v", FIELDS[field], qm, q_prime, n_bundled, o, q_prime * qm, llr), out);
    return *crc_ok = !!strstr(reply, "true"), LTECHECK_OK;
}
int ltecheck_uci_interleave(const struct ltecheck_layout *l, const char *ack, const char *ri, const uint8_t *cqi, const uint8_t *data, char *out) {
    int cell = l->layers * l->qm, g = (12 * l->n_prb * l->n_symb - l->q_prime_ri - l->q_prime_cqi) * cell;
    put(OP(uci_interleave)), put_layout(l);
    return letters(ask("'ack':%s,'ri':%s,'cqi':%b,'data':%b", ack, ri, l->q_prime_cqi * cell, cqi, g, data), out);
}
int ltecheck_uci_deinterleave(const struct ltecheck_layout *l, const float *llr, float *ack, float *ri, float *cqi, float *data) {
    float *parts[] = {ack, ri, cqi, data};
    put(OP(uci_deinterleave)), put_layout(l);
    char *text = ask("'llr':%v", 12 * l->n_prb * l->n_symb * l->layers * l->qm, llr);
    for (int i = 0; i < 4; i++) floats(strsep(&text, "]"), parts[i]);
    return LTECHECK_OK;
}
int ltecheck_uci_scramble(uint32_t c_init, int n, const char *marked, uint8_t *out) {
    return n == (int)strlen(marked) ? bits(ask(OP(uci_scramble) "'c_init':%d,'marked':%s", c_init, marked), out) : 1;
}
int ltecheck_pusch_encode(const struct ltecheck_pusch *f, const uint8_t *ack, const uint8_t *ri, const uint8_t *cqi, const uint8_t *payload, uint8_t *out) {
    put(OP(pusch_encode)), put_pusch(f);
    return bits(ask(",'payload':%b,'ack':%b,'ri':%b,'cqi':%b", f->tbs, payload, f->o_ack, ack, f->o_ri, ri, f->o_cqi, cqi), out);
}
int ltecheck_pusch_decode(const struct ltecheck_pusch *f, int new_data, const float *llr, uint8_t *ack, uint8_t *ri, uint8_t *cqi, uint8_t *payload, int *crc_ok) {
    uint8_t *parts[] = {ack, ri, cqi, payload};
    int lengths[] = {f->o_ack, f->o_ri, f->o_cqi, f->tbs};
    put(OP(pusch_decode)), put_pusch(f);
    char *text = ask(",'new_data':%t,'llr':%v", new_data, 12 * f->n_prb * f->n_symb * f->layers * f->qm, llr);
    for (int i = LTECHECK_ACK; i <= LTECHECK_DATA; i++) {
        if (!lengths[i]) continue;
        const char *part = strsep(&text, "}");
        bits(part, parts[i]), crc_ok[i] = !!strstr(part, "true"), text++;
    }
    return LTECHECK_OK;
}
