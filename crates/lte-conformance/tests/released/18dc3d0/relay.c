/* Passes the arguments of every entry point on to `$LTECHECK serve`, and its answers back. */
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static FILE *to, *from;
static char *reply;

int ltecheck_abi(void) {
    int down[2], up[2];
    if (pipe(down) || pipe(up)) abort();
    if (fork() == 0) {
        dup2(down[0], 0), dup2(up[1], 1), close(down[1]);
        execl(getenv("LTECHECK"), "ltecheck", "serve", (char *)NULL);
        abort();
    }
    to = fdopen(down[1], "w"), from = fdopen(up[0], "r");
    return LTECHECK_ABI;
}

/* As printf, with ' for ", and: o a number or null, t a flag, l a list of names, b bits, v floats, y bytes. */
static void vput(const char *format, va_list args) {
    for (; *format; format++) {
        if (*format != '%') { fputc(*format == '\'' ? '"' : *format, to); continue; }
        char kind = *++format;
        if (kind == 'f') { fprintf(to, "%.9g", va_arg(args, double)); continue; }
        if (kind == 's') { fprintf(to, "\"%s\"", va_arg(args, char *)); continue; }
        if (kind == 'l') {
            const char *names = va_arg(args, char *), *quote = *names ? "\"" : "";
            fprintf(to, "[%s", quote);
            for (; *names; names++) *names == ',' ? fputs("\",\"", to) : fputc(*names, to);
            fprintf(to, "%s]", quote);
            continue;
        }
        int n = va_arg(args, int);
        if (kind == 'd' || kind == 'o') fprintf(to, n < 0 ? "null" : "%d", n);
        else if (kind == 't') fputs(n ? "true" : "false", to);
        else if (kind == 'b') {
            const uint8_t *bytes = va_arg(args, uint8_t *);
            fprintf(to, "{\"n\":%d,\"hex\":\"", n);
            for (int i = 0; i < (n + 7) / 8; i++) fprintf(to, "%02x", bytes[i]);
            fputs("\"}", to);
        } else {
            const void *values = va_arg(args, void *);
            fputc('[', to);
            for (int i = 0; i < n; i++) fprintf(to, i ? ",%.9g" : "%.9g", kind == 'v' ? ((float *)values)[i] : ((uint8_t *)values)[i]);
            fputc(']', to);
        }
    }
}

static void put(const char *format, ...) { va_list args; va_start(args, format); vput(format, args); va_end(args); }

/* Ends the request, and gives the answer's value. */
static char *ask(const char *format, ...) {
    static size_t room;
    va_list args; va_start(args, format); vput(format, args); va_end(args);
    fputs("}\n", to), fflush(to);
    if (getline(&reply, &room, from) < 0 || strstr(reply, "\"error\"")) fputs(reply, stderr), abort();
    return strchr(strchr(reply, ','), ':') + 1;
}

#define OP(name) "{'op':'" #name "',"

/* Each of these reads all that `text` has of its kind. */
static int blocks(const char *text, uint8_t *out, int *sizes) {
    int c = 0;
    for (; (text = strstr(text, "\"n\":")); c++) {
        int n = atoi(text + 4);
        if (sizes) sizes[c] = n;
        text = strstr(text, "hex") + 6;
        for (int i = 0; i < (n + 7) / 8; i++, text += 2) *out++ = strtol((char[]){text[0], text[1], 0}, NULL, 16);
    }
    return c;
}
static int bits(const char *text, uint8_t *out) { return blocks(text, out, NULL), LTECHECK_OK; }
static int floats(char *text, float *out) {
    while ((text = strpbrk(text, "-0123456789"))) *out++ = strtod(text, &text);
    return LTECHECK_OK;
}
static int numbers(char *text, int *out) {
    if (*text == 'n') return LTECHECK_UNDEFINED;
    while ((text = strpbrk(text, "0123456789"))) *out++ = strtol(text, &text, 10);
    return LTECHECK_OK;
}
static int scheduled(char *text, int *qm, int *tbs, int *rv) {
    return sscanf(text, "{\"qm\":%d,\"tbs\":%d,\"rv\":%d", qm, tbs, rv) == 3 ? LTECHECK_OK : LTECHECK_UNDEFINED;
}

static void put_format(const struct ltecheck_format *f) {
    put("'format':{'link':%s,'tbs':%d,'qm':%d,'g':%d,'layers':%d,'rv':%d,'n_ir':%o,'n_symb':%o,'c_init':%d", f->uplink ? "ul" : "dl",
        f->tbs, f->qm, f->g, f->layers, f->rv, f->n_ir ? f->n_ir : -1, f->n_symb ? f->n_symb : -1, f->c_init);
    put(f->bit_swap ? ",'bit_swap':%y}," : "},", f->qm, f->bit_swap);
}
static void put_first(int mcs, int n_prb) { put(mcs < 0 ? "" : "'first':{'mcs':%d,'n_prb':%d},", mcs, n_prb); }

int ltecheck_encode(const struct ltecheck_format *f, const uint8_t *payload, uint8_t *out) {
    return put(OP(encode)), put_format(f), bits(ask("'payload':%b", f->tbs, payload), out);
}
int ltecheck_decode(const struct ltecheck_format *f, int new_data, const float *llr, uint8_t *payload, int *crc_ok) {
    put(OP(decode)), put_format(f), bits(ask("'new_data':%t,'llr':%v", new_data, f->g, llr), payload);
    return *crc_ok = !!strstr(reply, "true"), LTECHECK_OK;
}
int ltecheck_crc_attach(int crc, int n, const uint8_t *in, uint8_t *out) {
    return bits(ask(OP(crc_attach) "'crc':%s,'bits':%b", crc == LTECHECK_CRC24A ? "24A" : "24B", n, in), out);
}
int ltecheck_crc_check(int crc, int n, const uint8_t *in, int *crc_ok) {
    return *crc_ok = *ask(OP(crc_check) "'crc':%s,'bits':%b", crc == LTECHECK_CRC24B ? "24B" : "24A", n, in) == 't', LTECHECK_OK;
}
int ltecheck_segment(int b, const uint8_t *in, int *c, int *sizes, uint8_t *out) {
    return *c = blocks(ask(OP(segment) "'bits':%b", b, in), out, sizes), LTECHECK_OK;
}
int ltecheck_desegment(int b, int c, const int *sizes, const uint8_t *in, uint8_t *out) {
    put(OP(desegment) "'b':%d,'blocks':[", b);
    for (int r = 0; r < c; in += sizes[r++] / 8) put(r ? ",%b" : "%b", sizes[r], in);
    return bits(ask("]"), out);
}
int ltecheck_turbo_encode(int k, int filler, const uint8_t *in, uint8_t *out) {
    return bits(ask(OP(turbo_encode) "'k':%d,'filler':%d,'bits':%b", k, filler, k, in), out);
}
int ltecheck_turbo_decode(int k, int filler, const float *llr, uint8_t *out) {
    return bits(ask(OP(turbo_decode) "'k':%d,'filler':%d,'llr':%v", k, filler, 3 * k + 12, llr), out);
}
int ltecheck_rate_match(int k, int filler, int n_cb, int rv, int e, const uint8_t *in, uint8_t *out) {
    return bits(ask(OP(rate_match) "'k':%d,'filler':%d,'n_cb':%d,'rv':%d,'e':%d,'bits':%b", k, filler, n_cb, rv, e, 3 * k + 12, in), out);
}
int ltecheck_rate_recover(int k, int filler, int n_cb, int rv, int e, const float *llr, float *out) {
    return floats(ask(OP(rate_recover) "'k':%d,'filler':%d,'n_cb':%d,'rv':%d,'llr':%v", k, filler, n_cb, rv, e, llr), out);
}
int ltecheck_block_lengths(int g, int qm, int layers, int c, int *sizes) {
    return numbers(ask(OP(block_lengths) "'g':%d,'qm':%d,'layers':%d,'c':%d", g, qm, layers, c), sizes);
}
int ltecheck_concatenate(int c, const int *sizes, const uint8_t *const *in, uint8_t *out) {
    put(OP(concatenate) "'blocks':[");
    for (int r = 0; r < c; r++) put(r ? ",%b" : "%b", sizes[r], in[r]);
    return bits(ask("]"), out);
}
int ltecheck_deconcatenate(int qm, int layers, int c, int n, const float *llr, int *sizes, float *out) {
    ltecheck_block_lengths(n, qm, layers, c, sizes);
    return floats(ask(OP(deconcatenate) "'qm':%d,'layers':%d,'c':%d,'llr':%v", qm, layers, c, n, llr), out);
}
int ltecheck_interleave(int qm, int layers, int n_symb, int n, const uint8_t *in, uint8_t *out) {
    return bits(ask(OP(interleave) "'qm':%d,'layers':%d,'n_symb':%d,'bits':%b", qm, layers, n_symb, n, in), out);
}
int ltecheck_deinterleave(int qm, int layers, int n_symb, int n, const float *llr, float *out) {
    return floats(ask(OP(deinterleave) "'qm':%d,'layers':%d,'n_symb':%d,'llr':%v", qm, layers, n_symb, n, llr), out);
}
int ltecheck_scrambling_seed(int rnti, int q, int subframe, int cell_id, uint32_t *c_init) {
    return numbers(ask(OP(scrambling_seed) "'rnti':%d,'q':%d,'subframe':%d,'cell_id':%d", rnti, q, subframe, cell_id), (int *)c_init);
}
int ltecheck_scramble(uint32_t c_init, int n, const uint8_t *in, uint8_t *out) {
    return bits(ask(OP(scramble) "'c_init':%d,'bits':%b", c_init, n, in), out);
}
int ltecheck_descramble(uint32_t c_init, int n, const float *llr, float *out) {
    return floats(ask(OP(descramble) "'c_init':%d,'llr':%v", c_init, n, llr), out);
}
int ltecheck_swap_bits(int qm, const uint8_t *order, int n, const uint8_t *in, uint8_t *out) {
    return bits(ask(OP(swap_bits) "'order':%y,'bits':%b", qm, order, n, in), out);
}
int ltecheck_unswap_bits(int qm, const uint8_t *order, int n, const float *llr, float *out) {
    return floats(ask(OP(unswap_bits) "'order':%y,'llr':%v", qm, order, n, llr), out);
}
int ltecheck_modulate(int qm, int n, const uint8_t *in, float *iq) {
    return floats(ask(OP(modulate) "'qm':%d,'bits':%b", qm, n, in), iq);
}
int ltecheck_demap(int qm, float noise_variance, int n, const float *iq, float *out) {
    put(OP(demap) "'qm':%d,'noise_variance':%f,'symbols':[", qm, noise_variance);
    for (int i = 0; i < n; i++) put(i ? ",%v" : "%v", 2, iq + 2 * i);
    return floats(ask("]"), out);
}
int ltecheck_cqi_entry(const char *spec, int cqi, int *qm, double *rate) {
    const char *text = ask(OP(cqi_entry) "'spec':%s,'cqi':%d", spec, cqi);
    return sscanf(text, "{\"qm\":%d,\"rate\":%lf", qm, rate) == 2 ? LTECHECK_OK : LTECHECK_UNDEFINED;
}
int ltecheck_mcs_entry(const char *spec, int mcs, int *qm, char *i_tbs) {
    const char *text = ask(OP(mcs_entry) "'spec':%s,'mcs':%d", spec, mcs);
    return sscanf(text, "{\"qm\":%d,\"i_tbs\":\"%15[^\"]", qm, i_tbs) == 2 ? LTECHECK_OK : LTECHECK_UNDEFINED;
}
int ltecheck_tbs_entry(const char *spec, const char *i_tbs, int n_prb, int layers, int *tbs) {
    return numbers(ask(OP(tbs_entry) "'spec':%s,'i_tbs':%s,'n_prb':%d,'layers':%d", spec, i_tbs, n_prb, layers), tbs);
}
static int assignment(const struct ltecheck_assignment *a, int *qm, int *tbs, int *rv) {
    put("'spec':%s,'dci':%s,'rnti':%s,'alternative_rows':%l,", a->spec, a->dci, a->rnti, a->alternative_rows);
    put("'mcs':%d,'rv':%d,'n_prb':%d,'layers':%d,'table_disabled':%t,", a->mcs, a->rv, a->n_prb, a->layers, a->table_disabled);
    put_first(a->first_mcs, a->first_n_prb);
    return scheduled(ask("'special_subframe':%o,'extended_prefix':%t,'second_slot_only':%t,'tpc_bit':%t",
                         a->special_subframe, a->extended_prefix, a->second_slot_only, a->tpc_bit), qm, tbs, rv);
}
int ltecheck_downlink_assignment(const struct ltecheck_assignment *a, int *qm, int *tbs, int *rv) {
    return put(OP(downlink_assignment)), assignment(a, qm, tbs, rv);
}
int ltecheck_uplink_grant(const struct ltecheck_grant *g, int *qm, int *tbs, int *rv) {
    put(OP(uplink_grant) "'spec':%s,'dci':%s,'rnti':%s,'mcs':%d,'n_prb':%d,'layers':%d,", g->spec, g->dci, g->rnti, g->mcs, g->n_prb, g->layers);
    put("'table_disabled':%t,'common_search_space':%t,", g->table_disabled, g->common_search_space);
    put_first(g->first_mcs, g->first_n_prb);
    return scheduled(ask("'limited_to_16qam':%t,'tti_bundling':%t,'modulation_override':%t,'uppts_symbols':%o",
                         g->limited_to_16qam, g->tti_bundling, g->modulation_override, g->uppts_symbols), qm, tbs, rv);
}
int ltecheck_soft_buffer_size(const struct ltecheck_ue *ue, int *n_ir) {
    put(OP(soft_buffer_size) "'ue_categories':%l,'dl_categories':%l,'alt_cqi_table':%s,", ue->ue_categories, ue->dl_categories, ue->alt_cqi_table);
    return numbers(ask("'ue_layers':%d,'transmission_mode':%d,'max_layers_mimo':%o,'tdd_configuration':%o",
                       ue->ue_layers, ue->transmission_mode, ue->max_layers_mimo, ue->tdd_configuration), n_ir);
}
int ltecheck_scaled_assignment(const struct ltecheck_assignment *a, int eighths, int *qm, int *tbs, int *rv) {
    static const char *const FACTORS[] = {"1/2", "5/8", "3/4", "7/8"};
    put(OP(scaled_assignment) "'scaling':%s,", FACTORS[eighths - 4]);
    return assignment(a, qm, tbs, rv);
}
int ltecheck_enhanced_grant(const char *spec, int mcs, int n_prb, int limited_to_16qam, int modulation_override, int *qm, int *tbs, int *rv) {
    return scheduled(ask(OP(enhanced_grant) "'spec':%s,'mcs':%d,'n_prb':%d,'limited_to_16qam':%t,'modulation_override':%t",
                         spec, mcs, n_prb, limited_to_16qam, modulation_override), qm, tbs, rv);
}
int ltecheck_resource_elements(const struct ltecheck_subframe *s, int n_prb, const uint8_t *first_slot, const uint8_t *second_slot, int *n_re) {
    put(OP(resource_elements) "'n_rb_dl':%d,'cell_id':%d,'crs_ports':%d,'extended_prefix':%t,", s->n_rb_dl, s->cell_id, s->crs_ports, s->extended_prefix);
    put("'tdd_config':%o,'special_subframe_config':%o,'subframe':%d,'cfi':%d,", s->tdd_config, s->special_subframe_config, s->subframe, s->cfi);
    return numbers(ask("'prbs':%y,'second_slot_prbs':%y", n_prb, first_slot, n_prb, second_slot), n_re);
}
