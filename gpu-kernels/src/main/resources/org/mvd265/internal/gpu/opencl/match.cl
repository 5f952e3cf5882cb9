// Tries candidate vectors on all 85 blocks of one tile, and chooses one for each. A work-group owns the tile, and a
// work-item measures one of its 32 strips of 16x8 samples under one candidate at a time.

#define STRIPS 32

// Candidates that are measured between two barriers.
#define BATCH 32

// The reference is kept in local memory this far around the predictor, where most candidates fall.
#define REACH_X 16
#define REACH_Y 8
#define AREA_ROWS (TILE + 2 * REACH_Y)

// In words, and odd, so that rows start in different banks.
#define CURRENT_STRIDE (TILE / 4 + 1)
#define AREA_STRIDE ((TILE + 2 * REACH_X) / 4 + 1)

// 18 KiB of local memory.
typedef struct {
    uint current[TILE * CURRENT_STRIDE];
    uint area[AREA_ROWS * AREA_STRIDE];
    int strips[BATCH][STRIPS + 1];
    // The least cost so far, above the place of its candidate in the order.
    int best[BLOCKS];
    int inherited_sad[BLOCKS];
    int chosen_sad[BLOCKS];
    int chosen[BLOCKS];
} Match;

// What is the same for all work-items of a group.
typedef struct {
    global const uint *reference;
    int2 size;
    int2 corner;
    int2 limit;
    int2 window;
    int predictor;
} Site;

INLINE void start_tile(local Match *match, const Site *site, global const uint *current) {
    FOR_EACH(i, TILE * TILE / 4) {
        int byte = row_start(site->size, site->corner.x + i % 16 * 4, site->corner.y + i / 16);
        match->current[i / 16 * CURRENT_STRIDE + i % 16] = current[byte / 4];
    }
    int left = site->corner.x + mv_x(site->predictor) - REACH_X;
    int top = site->corner.y + mv_y(site->predictor) - REACH_Y;
    FOR_EACH(i, AREA_ROWS * AREA_STRIDE) {
        match->area[i] = word_at(site->reference, site->size, left + i % AREA_STRIDE * 4, top + i / AREA_STRIDE);
    }
    FOR_EACH(block, BLOCKS) {
        match->best[block] = INT_MAX;
    }
}

// The SADs of the two 8x8 blocks of a strip.
typedef struct {
    uint left;
    uint right;
} Sads;

#ifdef ALONE
// A CPU fetches 16 samples from any address at once, if they are a packed struct.
typedef struct __attribute__((packed)) {
    uchar16 samples;
} Sixteen;

#define ROW_SUMS ushort16 sums = 0
#define ADD_ROW(own, space, words, shift) \
    { \
        uchar16 a = ((local const Sixteen *)(own))->samples; \
        uchar16 b = ((space const Sixteen *)((space const uchar *)(words) + (shift) / 8))->samples; \
        sums += convert_ushort16(max(a, b) - min(a, b)); \
    }

INLINE Sads sads_of(ushort16 sums) {
    ushort8 twos = sums.even + sums.odd;
    ushort4 fours = twos.even + twos.odd;
    Sads sads = {fours.x + fours.y, fours.z + fours.w};
    return sads;
}
#else
#define ROW_SUMS Sads sums = {0, 0}
#define ADD_ROW(own, space, words, shift) \
    { \
        local const uint *a = own; \
        space const uint *b = words; \
        sums.left = add_sad(add_sad(sums.left, a[0], funnel(b[1], b[0], shift)), a[1], funnel(b[2], b[1], shift)); \
        sums.right = add_sad(add_sad(sums.right, a[2], funnel(b[3], b[2], shift)), a[3], funnel(b[4], b[3], shift)); \
    }

INLINE Sads sads_of(Sads sums) {
    Sads sads = {sad_of(sums.left), sad_of(sums.right)};
    return sads;
}
#endif

INLINE int strip_x(int strip) {
    return (strip & 3) * 16;
}

INLINE int strip_y(int strip) {
    return (strip >> 2) * 8;
}

// Outside the picture, a SAD is 0.
INLINE Sads measure(local const Match *match, const Site *site, int strip, int mv) {
    int x = site->corner.x + strip_x(strip);
    int y = site->corner.y + strip_y(strip);
    int near_x = mv_x(mv) - mv_x(site->predictor) + REACH_X;
    int near_y = mv_y(mv) - mv_y(site->predictor) + REACH_Y;
    local const uint *current = match->current + strip_y(strip) * CURRENT_STRIDE + strip_x(strip) / 4;
    ROW_SUMS;
    if (x >= site->size.x || y >= site->size.y) {
        // Nothing to compare.
    } else if (near_x >= 0 && near_x <= 2 * REACH_X && near_y >= 0 && near_y <= 2 * REACH_Y) {
        local const uint *area = match->area + (strip_y(strip) + near_y) * AREA_STRIDE + (strip_x(strip) + near_x) / 4;
        UNROLL for (int i = 0; i < 8; i++) {
            // Strips that lie above one another start at different rows, or they would meet in the same banks.
            int row = (i + (strip >> 2)) & 7;
            ADD_ROW(current + row * CURRENT_STRIDE, local, area + row * AREA_STRIDE, 8 * (near_x & 3))
        }
    } else {
        for (int row = 0; row < 8; row++) {
            int byte = row_start(site->size, x + mv_x(mv), y + mv_y(mv) + row);
            ADD_ROW(current + row * CURRENT_STRIDE, global, site->reference + (byte >> 2), 8 * (byte & 3))
        }
    }
    Sads sads = sads_of(sums);
    sads.right = x + 8 < site->size.x ? sads.right : 0;
    return sads;
}

INLINE int vector_bias(const Site *site, int mv) {
    return BIT_COST * (significant_bits(abs(mv_x(mv) - mv_x(site->predictor)))
            + significant_bits(abs(mv_y(mv) - mv_y(site->predictor))));
}

// One minimum finds the least cost, and of two equals the earlier.
INLINE void offer(local Match *match, int block, int cost, int order) {
    int key = min(cost, MAX_COST) << ORDER_BITS | order;
    atomic_min(match->best + block, key);
}

// Offers a candidate to the two 8x8 blocks of a strip, and leaves their sum for the larger blocks.
INLINE void try_on_strip(local Match *match, const Site *site, int slot, int strip, int mv, int order) {
    Sads sads = measure(match, site, strip, mv);
    int block = block_number(3, strip_x(strip), strip_y(strip));
    offer(match, block, sads.left + vector_bias(site, mv), order);
    offer(match, block + 2, sads.right + vector_bias(site, mv), order);
    match->strips[slot][strip] = sads.left + sads.right;
}

// The SAD of a block of 16x16 or more.
INLINE int sum_of_strips(local const int *strips, int block) {
    int columns = 1 << (block_log2_size(block) - 4);
    local const int *first = strips + block_y(block) / 2 + block_x(block) / 16;
    int sum = 0;
    for (int row = 0; row < 2 * columns; row++) {
        for (int column = 0; column < columns; column++) {
            sum += first[4 * row + column];
        }
    }
    return sum;
}

// A block keeps its own best vector, which `chosen` holds, only if that is clearly better than its parent's choice.
INLINE void choose_block(local Match *match, const Site *site, int block, int inherited_sad) {
    int own_sad = (match->best[block] >> ORDER_BITS) - vector_bias(site, match->chosen[block]);
    bool inherits = inherited_sad <= own_sad + (own_sad >> 4) + INHERIT_MARGIN;
    match->chosen[block] = inherits ? match->chosen[block_parent(block)] : match->chosen[block];
    match->chosen_sad[block] = inherits ? inherited_sad : own_sad;
}

// The SADs under the parents' vectors are measured anew, since a table of all candidates would not fit.
INLINE void choose(local Match *match, const Site *site) {
    for (int log2_size = 5; log2_size >= 3; log2_size--) {
        SYNC;
        FOR_EACH(strip, STRIPS) {
            int parent = block_number(log2_size + 1, strip_x(strip), strip_y(strip));
            int block = block_number(3, strip_x(strip), strip_y(strip));
            Sads sads = measure(match, site, strip, match->chosen[parent]);
            match->inherited_sad[block] = sads.left;
            match->inherited_sad[block + 2] = sads.right;
            match->strips[0][strip] = sads.left + sads.right;
        }
        SYNC;
        FOR_EACH(block, BLOCKS) {
            if (block_log2_size(block) == log2_size) {
                int sad = log2_size == 3 ? match->inherited_sad[block] : sum_of_strips(match->strips[0], block);
                choose_block(match, site, block, sad);
            } else if (block == ROOT && log2_size == 5) {
                match->chosen_sad[ROOT] = sum_of_strips(match->strips[0], ROOT);
            }
        }
    }
    SYNC;
}
