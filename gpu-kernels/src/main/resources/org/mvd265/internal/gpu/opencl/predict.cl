// Predicts 8x8 blocks and measures them against the source. Samples travel four to a word.

// One word more than a row needs, so that the blocks of a column lie in different banks.
#define SOURCE_STRIDE 17
#define SOURCE_WORDS (TILE * SOURCE_STRIDE)

INLINE void load_source(const Ctu *ctu, local uint *source) {
    FOR_EACH(i, TILE * 16) {
        int x = min(ctu->corner.x / 4 + i % 16, ctu->size.x / 4 - 1);
        int y = min(ctu->corner.y + i / 16, ctu->size.y - 1);
        source[i / 16 * SOURCE_STRIDE + i % 16] = source_plane(ctu)[y * (ctu->size.x / 4) + x];
    }
}

// Eight samples of a row.
typedef struct {
    uint left;
    uint right;
} Eight;

// A column of unaligned rows, read by aligned words.
typedef struct {
    global const uint *words;
    int shift;
} Window;

INLINE Window window_at(global const uint *picture, int byte) {
    Window window = {picture + (byte >> 2), 8 * (byte & 3)};
    return window;
}

INLINE Eight read_eight(Window window, int word) {
    global const uint *at = window.words + word;
    Eight row = {funnel(at[1], at[0], window.shift), funnel(at[2], at[1], window.shift)};
    return row;
}

INLINE Eight mean_of_eights(Eight a, Eight b) {
    Eight row = {mean_of_words(a.left, b.left), mean_of_words(a.right, b.right)};
    return row;
}

// The two half-sample positions on either side of a vector. Of two diagonals, that without a whole sample.
typedef struct {
    Window before;
    Window after;
    bool between;
} Straddle;

INLINE Straddle straddle(const Ctu *ctu, Node block, Motion motion, int list) {
    int target = ctu->request->lists[list][ref_idx_of(motion, list)];
    global const uint *picture =
            target == 0 ? ctu->target0 : target == 1 ? ctu->target1 : target == 2 ? ctu->target2 : ctu->target3;
    int x = mv_x(mv_of(motion, list));
    int y = mv_y(mv_of(motion, list));
    int step_x = x & 1;
    int step_y = (x & y & 1) != 0 && ((x ^ y) & 2) == 0 ? -1 : y & 1;
    Straddle pair = {
        window_at(picture, phase_at(ctu->size, node_x(ctu, block), node_y(ctu, block), x - step_x, y - step_y)),
        window_at(picture, phase_at(ctu->size, node_x(ctu, block), node_y(ctu, block), x + step_x, y + step_y)),
        (step_x | step_y) != 0
    };
    return pair;
}

INLINE Eight read_straddle(Straddle pair, int word) {
    Eight row = read_eight(pair.before, word);
    return pair.between ? mean_of_eights(row, read_eight(pair.after, word)) : row;
}

typedef struct {
    Straddle first;
    Straddle second;
    bool bi;
    int stride;
} Prediction;

INLINE Prediction prediction_of(const Ctu *ctu, Node block, Motion motion) {
    Prediction prediction;
    prediction.first = straddle(ctu, block, motion, ref_idx_of(motion, 0) < 0);
    prediction.bi = is_bi(motion);
    prediction.second = prediction.first;
    if (prediction.bi) {
        prediction.second = straddle(ctu, block, motion, 1);
    }
    prediction.stride = phase_stride(ctu->size) / 4;
    return prediction;
}

INLINE Eight predicted_row(const Prediction *prediction, int y) {
    Eight row = read_straddle(prediction->first, y * prediction->stride);
    return prediction->bi ? mean_of_eights(row, read_straddle(prediction->second, y * prediction->stride)) : row;
}

// The class WarpModel: the squared error in a rendered view, for a depth error at a sample with these slopes.
INLINE int warp_error(const Ctu *ctu, int difference, uint slopes) {
    int error = abs(difference);
    int near = min(error, ctu->request->near_levels);
    int far = min(error, WARP_FAR * ctu->request->near_levels) - near;
    int sum = near * (int)(slopes & 0xffff) + far * (int)(slopes >> 16) + error * ctu->request->floor_slope;
    int amplitude = min(sum >> 3, WARP_MAX_AMPLITUDE);
    return amplitude * amplitude;
}

// Two neighbouring columns are added up before they are rounded.
INLINE int warp_errors(const Ctu *ctu, uint a, uint b, int pair, global const uint *slopes) {
    return warp_error(ctu, byte_of(a, pair) - byte_of(b, pair), slopes[pair])
            + warp_error(ctu, byte_of(a, pair + 1) - byte_of(b, pair + 1), slopes[pair + 1]);
}

INLINE int block_squared_error(const Prediction *prediction, local const uint *own) {
    int sum = 0;
    // Unrolled further, it spills AMD's registers.
    _Pragma("unroll 2") for (int y = 0; y < 8; y++) {
        Eight row = predicted_row(prediction, y);
        sum = add_sse(add_sse(sum, own[y * SOURCE_STRIDE], row.left), own[y * SOURCE_STRIDE + 1], row.right);
    }
    return sum;
}

INLINE int block_warp_error(const Ctu *ctu, const Prediction *prediction, local const uint *own, Node block) {
    int first = 0;
    int second = 0;
    int third = 0;
    int fourth = 0;
    global const uint *slopes = ctu->slopes + node_y(ctu, block) * ctu->size.x + node_x(ctu, block);
    for (int y = 0; y < 8; y++, own += SOURCE_STRIDE, slopes += ctu->size.x) {
        Eight row = predicted_row(prediction, y);
        if (own[0] != row.left) {
            first += warp_errors(ctu, own[0], row.left, 0, slopes);
            second += warp_errors(ctu, own[0], row.left, 2, slopes);
        }
        if (own[1] != row.right) {
            third += warp_errors(ctu, own[1], row.right, 0, slopes + 4);
            fourth += warp_errors(ctu, own[1], row.right, 2, slopes + 4);
        }
    }
    return (first >> 4) + (second >> 4) + (third >> 4) + (fourth >> 4);
}

// The squared error of an 8x8 block, or 16 times that of the view which it renders.
INLINE int block_sum(const Ctu *ctu, local const uint *source, Node block, Motion motion) {
    Prediction prediction = prediction_of(ctu, block, motion);
    local const uint *own = source + y_in_ctu(block) * SOURCE_STRIDE + x_in_ctu(block) / 4;
    return ctu->request->warping ? block_warp_error(ctu, &prediction, own, block)
                                 : block_squared_error(&prediction, own);
}

#define SLOTS 12

// In a slot's `refs`: there is nothing to measure.
#define EMPTY (-1)

// The motions that the CUs of one size try in one round: 13 KiB of local memory.
typedef struct {
    Motion motions[SLOTS][64];
    // For a motion that need not be measured, the error that is known.
    int sums[SLOTS][64];
    // Apart from the sums, which others add to while this is read.
    uchar unmeasured[SLOTS][64];
} Trials;

INLINE void put_trial(local Trials *trials, int slot, int n, Motion motion) {
    trials->motions[slot][n] = motion;
    trials->sums[slot][n] = 0;
    trials->unmeasured[slot][n] = motion.refs != EMPTY;
}

// A work-item measures one 8x8 block under one motion, so large and small CUs fill a group alike.
INLINE void measure_trials(const Ctu *ctu, local const uint *source, global const CuState *cus, local Trials *trials,
                           int log2_size, int slots) {
    SYNC_ALL;
    FOR_EACH(i, 64 * slots) {
        int n = node_over(log2_size, i & 63).n;
        if (trials->unmeasured[i >> 6][n]) {
            Motion motion = motion_of_block(ctu, cus, log2_size, i & 63, trials->motions[i >> 6][n]);
            atomic_add(&trials->sums[i >> 6][n], block_sum(ctu, source, node_of(3, i & 63), motion));
        }
    }
    SYNC;
}

INLINE int texture_contrast(global const uchar *at, int distance) {
    int left = abs(at[0] - at[-distance]);
    int right = abs(at[0] - at[distance]);
    return min(WARP_MAX_CONTRAST, left + right + 2 * max(left, right));
}

INLINE int warp_slope(int contrast, int levels) {
    int shift = significant_bits(levels);
    return contrast * ((32 << shift) / levels) >> shift;
}

// A work-group takes a row. Each sample gets its near slope, and its far slope above that.
kernel void warp_slopes(global const uchar *texture, int2 size, int near_levels, global uint *slopes) {
    global const uchar *row = texture + phase_at(size, 0, GROUP, 0, 0);
    FOR_EACH(x, size.x) {
        int near = texture_contrast(row + x, 1);
        int far = max(0, texture_contrast(row + x, WARP_FAR) - near);
        slopes[GROUP * size.x + x] = warp_slope(near, near_levels)
                | warp_slope(far, (WARP_FAR - 1) * near_levels) << 16;
    }
}
