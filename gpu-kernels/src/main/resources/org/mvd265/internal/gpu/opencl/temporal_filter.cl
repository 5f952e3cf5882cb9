// The motion-compensated temporal filter. A work-group takes a 16x16 block. The class TemporalFilter is the reference.

#define BLOCK 16

// How far interpolation reads around a block that may yet move by half a sample.
#define REACH 4
#define PATCH (BLOCK + 2 * REACH)

// The host's input. Each block's limit follows it, then its vector into each neighbour, then the frames.
typedef struct {
    int count;
    int weights[MAX_NEIGHBOURS];
} Request;

// What is the same for all work-items of a group.
typedef struct {
    global const Request *request;
    int2 size;
    int2 corner;
    int blocks;
    int limit;
    // The bit depth less 8. With any, a sample takes two bytes.
    int extra_bits;
} Site;

// 7 KiB of local memory.
typedef struct {
    short source[BLOCK * BLOCK];
    short patch[PATCH * PATCH];
    short horizontal[PATCH * BLOCK];
    short predictions[MAX_NEIGHBOURS][BLOCK * BLOCK];
    // At the whole-sample vector, one step in each direction from it, and at the fraction.
    int errors[6];
    int vectors[MAX_NEIGHBOURS];
    int weights[MAX_NEIGHBOURS];
} Scratch;

INLINE int whole_vector(const Site *site, int neighbour) {
    return ((global const int *)(site->request + 1))[(1 + neighbour) * site->blocks + GROUP];
}

// In samples from the start of a frame.
INLINE int plane_start(const Site *site, int c_idx) {
    return c_idx == 0 ? 0 : site->size.x * site->size.y / 4 * (3 + c_idx);
}

// Frame 0 is the picture itself. Beyond a frame, its edge repeats.
INLINE int sample_of(const Site *site, int frame, int c_idx, int x, int y) {
    global const int *frames = (global const int *)(site->request + 1) + (1 + site->request->count) * site->blocks;
    int2 size = site->size >> min(c_idx, 1);
    int2 at = clamp((site->corner >> min(c_idx, 1)) + (int2)(x, y), (int2)(0, 0), size - 1);
    int index = frame * plane_start(site, 3) + plane_start(site, c_idx) + at.y * size.x + at.x;
    return site->extra_bits == 0 ? ((global const uchar *)frames)[index] : ((global const ushort *)frames)[index];
}

INLINE void load_source(const Site *site, local Scratch *scratch, int c_idx) {
    int log2_size = c_idx == 0 ? 4 : 3;
    SYNC;
    FOR_EACH(i, 1 << 2 * log2_size) {
        scratch->source[i] = sample_of(site, 0, c_idx, i & ((1 << log2_size) - 1), i >> log2_size);
    }
}

INLINE void load_patch(const Site *site, local Scratch *scratch, int neighbour, int c_idx, int mv) {
    int side = (c_idx == 0 ? BLOCK : BLOCK / 2) + 2 * REACH;
    SYNC;
    FOR_EACH(i, side * side) {
        scratch->patch[i / side * PATCH + i % side] =
                sample_of(site, 1 + neighbour, c_idx, mv_x(mv) - REACH + i % side, mv_y(mv) - REACH + i / side);
    }
    FOR_EACH(i, 6) {
        scratch->errors[i] = 0;
    }
    SYNC;
}

// The standard's filter at a position in quarter samples of luma, or in eighths of chroma.
INLINE int filtered(local const short *at, int step, int c_idx, int position) {
    int sum = 0;
    if (c_idx == 0) {
        UNROLL for (int k = 0; k < 8; k++) {
            sum += LUMA_TAPS[8 * (position & 3) + k] * at[((position >> 2) + k - 3) * step];
        }
    } else {
        UNROLL for (int k = 0; k < 4; k++) {
            sum += CHROMA_TAPS[4 * position + k] * at[(k - 1) * step];
        }
    }
    return sum;
}

// From an intermediate sample, of 14 bits.
INLINE int round_and_clip(const Site *site, int value) {
    return clamp((value + (32 >> site->extra_bits)) >> (6 - site->extra_bits), 0, (256 << site->extra_bits) - 1);
}

INLINE void predict(const Site *site, local Scratch *scratch, int neighbour, int c_idx, int fraction) {
    int log2_size = c_idx == 0 ? 4 : 3;
    int size = 1 << log2_size;
    FOR_EACH(i, (size + 2 * REACH) * size) {
        local const short *at = scratch->patch + (i >> log2_size) * PATCH + REACH + (i & (size - 1));
        scratch->horizontal[i] = filtered(at, 1, c_idx, mv_x(fraction)) >> site->extra_bits;
    }
    SYNC;
    FOR_EACH(i, size * size) {
        int value = filtered(scratch->horizontal + REACH * size + i, size, c_idx, mv_y(fraction)) >> 6;
        scratch->predictions[neighbour][i] = round_and_clip(site, value);
    }
    SYNC;
}

// A work-item takes one row at one position.
INLINE void measure_steps(local Scratch *scratch) {
    FOR_EACH(i, 5 * BLOCK) {
        int step = i / BLOCK;
        int offset = step == 0 ? 0 : step_y(step - 1) * PATCH + step_x(step - 1);
        local const short *row = scratch->patch + (REACH + i % BLOCK) * PATCH + REACH + offset;
        int sum = 0;
        UNROLL for (int x = 0; x < BLOCK; x++) {
            int difference = scratch->source[i % BLOCK * BLOCK + x] - row[x];
            sum += difference * difference;
        }
        atomic_add(scratch->errors + step, sum);
    }
    SYNC;
}

INLINE void measure_prediction(local Scratch *scratch, int neighbour) {
    FOR_EACH(i, BLOCK * BLOCK / 4) {
        int sum = 0;
        UNROLL for (int k = 0; k < 4; k++) {
            int difference = scratch->source[4 * i + k] - scratch->predictions[neighbour][4 * i + k];
            sum += difference * difference;
        }
        atomic_add(scratch->errors + 5, sum);
    }
    SYNC;
}

// Where the parabola through three errors is lowest, in quarter samples and within half a sample.
INLINE int vertex(int before, int centre, int after) {
    int curvature = before + after - 2 * centre;
    int slope = 4 * abs(before - after);
    int distance = curvature <= 0 || slope < curvature ? 0 : slope < 3 * curvature ? 1 : 2;
    return before > after ? distance : -distance;
}

INLINE void weigh(const Site *site, local Scratch *scratch, int neighbour) {
    int whole = whole_vector(site, neighbour);
    load_patch(site, scratch, neighbour, 0, whole);
    measure_steps(scratch);
    local const int *errors = scratch->errors;
    int fraction = make_mv(vertex(errors[1], errors[0], errors[2]), vertex(errors[3], errors[0], errors[4]));
    predict(site, scratch, neighbour, 0, fraction);
    measure_prediction(scratch, neighbour);
    // Interpolation smooths the neighbour's noise, so it must do better than that to be worth its blur.
    bool blurs = errors[5] > errors[0] - errors[0] / 4;
    fraction = blurs ? 0 : fraction;
    FOR_EACH(i, blurs ? BLOCK * BLOCK : 0) {
        scratch->predictions[neighbour][i] = scratch->patch[(REACH + i / BLOCK) * PATCH + REACH + i % BLOCK];
    }
    FOR_EACH(i, 1) {
        int ratio = min(255, errors[blurs ? 0 : 5] / (4 * max(1, site->limit * site->limit)));
        scratch->weights[neighbour] = site->request->weights[neighbour] * 256 / (256 + ratio * ratio);
        scratch->vectors[neighbour] = make_mv(4 * mv_x(whole) + mv_x(fraction), 4 * mv_y(whole) + mv_y(fraction));
    }
}

// A difference beyond the limit counts less, and from twice the limit not at all.
INLINE uint blended_sample(const Site *site, local const Scratch *scratch, int total, int i) {
    int sum = scratch->source[i] << (6 - site->extra_bits);
    for (int neighbour = 0; neighbour < site->request->count; neighbour++) {
        int difference = scratch->predictions[neighbour][i] - scratch->source[i];
        int most = max(0, 2 * site->limit - (int)abs(difference));
        int change = 64 * scratch->weights[neighbour] / total * clamp(difference, -most, most);
        sum += (change + (1 << site->extra_bits >> 1)) >> site->extra_bits;
    }
    return round_and_clip(site, sum);
}

// A work-item takes a word of the result.
INLINE void blend(const Site *site, local const Scratch *scratch, int c_idx, global uint *result) {
    int shift = min(c_idx, 1);
    int2 size = site->size >> shift;
    int log2_per_word = site->extra_bits == 0 ? 2 : 1;
    FOR_EACH(i, BLOCK * BLOCK >> (2 * shift + log2_per_word)) {
        int first = i << log2_per_word;
        int2 at = (site->corner >> shift) + (int2)(first & (15 >> shift), first >> (4 - shift));
        int total = OWN_WEIGHT;
        for (int neighbour = 0; neighbour < site->request->count; neighbour++) {
            total += scratch->weights[neighbour];
        }
        uint word = 0;
        for (int k = 0; k < 1 << log2_per_word; k++) {
            word |= blended_sample(site, scratch, total, first + k) << (32 >> log2_per_word) * k;
        }
        if (at.x < size.x && at.y < size.y) {
            result[(plane_start(site, c_idx) + at.y * size.x + at.x) >> log2_per_word] = word;
        }
    }
}

kernel void temporal_filter(global const Request *request, int2 size, int extra_bits, global uint *result) {
    local Scratch scratch;
    int2 blocks = (size + BLOCK - 1) / BLOCK;
    Site site = {
        request, size, (int2)(GROUP % blocks.x, GROUP / blocks.x) * BLOCK, blocks.x * blocks.y,
        ((global const int *)(request + 1))[GROUP] << extra_bits, extra_bits
    };
    load_source(&site, &scratch, 0);
    for (int neighbour = 0; neighbour < request->count; neighbour++) {
        weigh(&site, &scratch, neighbour);
    }
    SYNC;
    blend(&site, &scratch, 0, result);
    for (int c_idx = 1; c_idx < 3; c_idx++) {
        load_source(&site, &scratch, c_idx);
        for (int neighbour = 0; neighbour < request->count; neighbour++) {
            int mv = scratch.vectors[neighbour];
            load_patch(&site, &scratch, neighbour, c_idx, make_mv(mv_x(mv) >> 3, mv_y(mv) >> 3));
            predict(&site, &scratch, neighbour, c_idx, mv & 0x70007);
        }
        SYNC;
        blend(&site, &scratch, c_idx, result);
    }
}
