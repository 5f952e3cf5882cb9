// Finds the wedgelet that leaves a CU of depth the least weighted error. A work-group takes one size in a CTU, and
// its work-items share the wedgelets of one CU after another. The class WedgeletSums explains the sums.

#define RUN_ROW 17
#define WEIGHT_BITS 28

typedef struct {
    // Per row, the sums over each run from the left, then over each run to the right.
    long runs[16 * 2 * RUN_ROW];
    // The best wedgelet's key, in two halves for want of 64-bit atomics.
    int upper;
    int lower;
    int sum;
} Wedges;

INLINE int depth_at(const Ctu *ctu, int x, int y) {
    return ((global const uchar *)source_plane(ctu))[y * ctu->size.x + x];
}

INLINE long weighted_depth(const Ctu *ctu, int x, int y) {
    int weight = 1;
    if (ctu->request->warping) {
        uint slopes = ctu->slopes[y * ctu->size.x + x];
        int slope = (slopes & 0xffff) + 2 * (slopes >> 16) + ctu->request->floor_slope;
        int contrast = slope * ctu->request->near_levels >> 5;
        weight += min(1023, contrast * contrast >> 4);
    }
    return (long)(weight * depth_at(ctu, x, y)) << WEIGHT_BITS | weight;
}

// Of a 32x32 CU, two samples stand for each four.
INLINE void sum_runs(const Ctu *ctu, Node node, int y, local long *runs) {
    int scale = node.log2_size == 5;
    int side = 1 << (node.log2_size - scale);
    long sum = 0;
    runs[0] = 0;
    for (int x = 0; x < side; x++) {
        for (int i = 0; i <= scale; i++) {
            sum += weighted_depth(ctu, node_x(ctu, node) + (x << scale) + i, node_y(ctu, node) + (y << scale) + i);
        }
        runs[x + 1] = sum;
    }
    for (int x = 0; x <= side; x++) {
        runs[RUN_ROW + x] = sum - runs[x];
    }
}

INLINE long second_segment(local const Wedges *wedges, global const short *cuts, int side) {
    long sum = 0;
    for (int y = 0; y < side; y += 8) {
        UNROLL for (int k = 0; k < 8; k++) {
            sum += wedges->runs[cuts[y + k]];
        }
    }
    return sum;
}

INLINE long explained(long segment) {
    return (segment >> WEIGHT_BITS) * (segment >> WEIGHT_BITS) / (segment & ((1 << WEIGHT_BITS) - 1));
}

INLINE int segment_mean(long segment) {
    int weight = segment & ((1 << WEIGHT_BITS) - 1);
    return ((int)(segment >> WEIGHT_BITS) + weight / 2) / weight;
}

// The error of two columns of eight rows under a wedgelet.
INLINE int wedgelet_strip(const Ctu *ctu, Node node, int strip, global const short *cuts, int first, int second) {
    int scale = node.log2_size == 5;
    int left = 2 * strip & ((1 << node.log2_size) - 1);
    int top = (2 * strip >> node.log2_size) * 8;
    int sum = 0;
    for (int i = 0; i < 16; i++) {
        int x = left + (i & 1);
        int y = top + (i >> 1);
        int cut = cuts[y >> scale] - 2 * RUN_ROW * (y >> scale);
        bool is_second = cut < RUN_ROW ? x >> scale < cut : x >> scale >= cut - RUN_ROW;
        x += node_x(ctu, node);
        y += node_y(ctu, node);
        int error = depth_at(ctu, x, y) - (is_second ? second : first);
        sum += ctu->request->warping ? warp_error(ctu, error, ctu->slopes[y * ctu->size.x + x]) : error * error;
    }
    return ctu->request->warping ? sum >> 4 : sum;
}

// The first CU from `n` on that a wedgelet could beat. PoCL miscompiles a `continue` around barriers.
INLINE int next_contender(const Ctu *ctu, global const int *proposal, int log2_size, int n) {
    for (; n < nodes_of_size(log2_size); n++) {
        global const int *fields = proposal + fields_at(ctu, node_of(log2_size, n));
        if (fields[FIELD_INTRA_COST] != NONE
                && min(fields[FIELD_INTER_COST], fields[FIELD_INTRA_COST]) > COST_WEDGELET) {
            break;
        }
    }
    return n;
}

// `all_cuts` has the table for 8x8, then that for 16x16.
kernel void rank_wedgelets(SEARCH_ARGUMENTS, global const short *all_cuts, global int *proposal) {
    local Wedges wedges;
    Ctu ctu = CTU_OF(GROUP / 3);
    int log2_size = 3 + GROUP % 3;
    int side = log2_size == 3 ? 8 : 16;
    global const short *cuts = all_cuts + (side == 8 ? 0 : 8 * WEDGELETS_8);
    for (int n = next_contender(&ctu, proposal, log2_size, 0); n < nodes_of_size(log2_size);
            n = next_contender(&ctu, proposal, log2_size, n + 1)) {
        Node node = node_of(log2_size, n);
        global int *fields = proposal + fields_at(&ctu, node);
        FOR_EACH(y, side) {
            sum_runs(&ctu, node, y, wedges.runs + y * 2 * RUN_ROW);
        }
        FOR_EACH(i, 1) {
            wedges.upper = wedges.lower = wedges.sum = 0;
        }
        SYNC;
        long total = 0;
        for (int y = 0; y < side; y++) {
            total += wedges.runs[(2 * y + 1) * RUN_ROW];
        }
        // Of two equals, the first has the larger key.
        long key = 0;
        FOR_EACH(index, side == 8 ? WEDGELETS_8 : WEDGELETS_16) {
            long second = second_segment(&wedges, cuts + index * side, side);
            key = max(key, (explained(second) + explained(total - second)) << WEDGELET_BITS | (2047 - index));
        }
        atomic_max(&wedges.upper, (int)(key >> 24));
        SYNC;
        if ((int)(key >> 24) == wedges.upper) {
            atomic_max(&wedges.lower, (int)key & 0xffffff);
        }
        SYNC;
        int best = 2047 - (wedges.lower & 2047);
        FOR_EACH(strip, 1 << (2 * log2_size - 4)) {
            long second = second_segment(&wedges, cuts + best * side, side);
            int sum = wedgelet_strip(&ctu, node, strip, cuts + best * side, segment_mean(total - second),
                    segment_mean(second));
            atomic_add(&wedges.sum, sum);
        }
        SYNC;
        FOR_EACH(i, 1) {
            int cost = min(cost_of_sum(&ctu, wedges.sum) + COST_WEDGELET, MAX_WEDGELET_COST);
            fields[FIELD_WEDGELET] = cost << WEDGELET_BITS | best;
        }
        SYNC;
    }
}
