/* A plain layered min-sum decoder, which stands in for yours. Delete it once yours is in. */
#include <math.h>
#include <stdint.h>
#include <stdlib.h>

/* The graph, row and column of each entry, and its shift in each set (38.212 Tables 5.3.2-2, 5.3.2-3). */
static const short stub_edges[][11] = {
    @EDGES@
};

static void stub_ldpc_decode(int graph, int z, int filler, const float *llr, uint8_t *bits) {
    const int edges = sizeof stub_edges / sizeof *stub_edges;
    const int k = (graph == 1 ? 22 : 10) * z, n = (graph == 1 ? 68 : 52) * z;
    /* The set goes by what is left of z beside a power of two (38.212 Table 5.3.2-1). */
    const int set = z / (z & -z) / 2;
    float *belief = (float *)calloc(n + edges * z, sizeof(float)), *message = belief + n;
    for (int i = 2 * z; i < n; i++) belief[i] = i >= k - filler && i < k ? 1e6f : llr[i - 2 * z];
    for (int iteration = 0; iteration < 8; iteration++) {
        for (int first = 0, end; first < edges; first = end) {
            for (end = first; end < edges && stub_edges[end][1] == stub_edges[first][1];) end++;
            for (int m = 0; m < z && stub_edges[first][0] == graph; m++) {
                float least = 1e6f, next = 1e6f, sign = 1, *own[19];
                for (int e = first; e < end; e++) {
                    own[e - first] = belief + stub_edges[e][2] * z + (m + stub_edges[e][3 + set]) % z;
                    const float value = *own[e - first] -= message[e * z + m], size = fabsf(value);
                    next = size < least ? least : size < next ? size : next;
                    least = size < least ? size : least;
                    sign *= copysignf(1, value);
                }
                for (int e = first; e < end; e++) {
                    const float value = *own[e - first], others = fabsf(value) == least ? next : least;
                    *own[e - first] += message[e * z + m] = 0.75f * copysignf(others, sign * value);
                }
            }
        }
    }
    for (int i = 0; i < k; i++) bits[i] = belief[i] < 0;
    free(belief);
}
