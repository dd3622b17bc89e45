/* A plain max-log-MAP turbo decoder, which stands in for yours. Delete it once yours is in. */
#include <stdint.h>

/* K, f1 and f2 of each block size (36.212 Table 5.1.3-3). */
static const long long STUB_QPP[] = {
    @QPP@
};

enum { STUB_STEPS = 6144 + 3 };

static double stub_max(double a, double b) { return a > b ? a : b; }

/* The branch that shifts the bit a into state s, whose top bit is the newest (36.212 5.1.3.2.1). */
#define STUB_NEXT(s, a) ((a) << 2 | (s) >> 1)
#define STUB_INPUT(s, a) (((a) ^ (s) >> 1 ^ (s)) & 1)
#define STUB_PARITY(s, a) (((a) ^ (s) >> 2 ^ (s)) & 1)

/* Replaces the n LLRs x of one constituent code's input by what its parity z adds to them. */
static void stub_extrinsic(int n, double *x, const double *z) {
    static double beta[STUB_STEPS + 1][8];
    double alpha[8];
    for (int s = 0; s < 8; s++) alpha[s] = beta[n][s] = s ? -1e300 : 0;
    for (int i = n - 1; i >= 0; i--) {
        const double cost[2][2] = {{0, z[i]}, {x[i], x[i] + z[i]}};
#pragma GCC unroll 8
        for (int s = 0; s < 8; s++)
            beta[i][s] = stub_max(beta[i + 1][STUB_NEXT(s, 0)] - cost[STUB_INPUT(s, 0)][STUB_PARITY(s, 0)],
                                  beta[i + 1][STUB_NEXT(s, 1)] - cost[STUB_INPUT(s, 1)][STUB_PARITY(s, 1)]);
    }
    for (int i = 0; i < n; i++) {
        const double cost[2][2] = {{0, z[i]}, {x[i], x[i] + z[i]}};
        double best[2] = {-1e300, -1e300}, into[8][2];
#pragma GCC unroll 16
        for (int branch = 0; branch < 16; branch++) {
            const int s = branch / 2, a = branch % 2, u = STUB_INPUT(s, a), next = STUB_NEXT(s, a);
            into[next][s & 1] = alpha[s] - cost[u][STUB_PARITY(s, a)];
            best[u] = stub_max(best[u], into[next][s & 1] + beta[i + 1][next]);
        }
        for (int s = 0; s < 8; s++) alpha[s] = stub_max(into[s][0], into[s][1]);
        x[i] = 0.75 * (best[0] - best[1] - x[i]);
    }
}

/* NaN says nothing, and a huge value must not drown the others. */
static double stub_tame(float llr) { return llr != llr ? 0 : stub_max(-1e6, -stub_max(-1e6, -llr)); }

static void stub_turbo_decode(int k, int filler, const float *llr, uint8_t *bits) {
    static double systematic[STUB_STEPS], prior[STUB_STEPS], x[2][STUB_STEPS], z[2][STUB_STEPS];
    static int pi[STUB_STEPS];
    const long long *qpp = STUB_QPP;
    while (qpp[0] < k) qpp += 3;
    for (int i = 0; i < k; i++) {
        pi[i] = (int)((qpp[1] + qpp[2] * i) * i % k);
        systematic[i] = i < filler ? 1e6 : stub_tame(llr[i]);
        prior[i] = 0;
        for (int code = 0; code < 2; code++) z[code][i] = stub_tame(llr[(code + 1) * (k + 4) + i]);
    }
    for (int iteration = 0; iteration < 6; iteration++) {
        /* The 12 tail bits are dealt round the three streams (36.212 5.1.3.2.2). */
        for (int j = 0; j < 12; j++) (j % 2 ? z : x)[j / 6][k + j % 6 / 2] = stub_tame(llr[j % 3 * (k + 4) + k + j / 3]);
        for (int i = 0; i < k; i++) x[0][i] = systematic[i] + prior[i];
        stub_extrinsic(k + 3, x[0], z[0]);
        for (int i = 0; i < k; i++) x[1][i] = systematic[pi[i]] + x[0][pi[i]];
        stub_extrinsic(k + 3, x[1], z[1]);
        for (int i = 0; i < k; i++) prior[pi[i]] = x[1][i];
    }
    for (int i = 0; i < k; i++) bits[i] = systematic[i] + x[0][i] + prior[i] < 0;
}
