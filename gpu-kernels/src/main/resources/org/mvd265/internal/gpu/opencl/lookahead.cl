// The lookahead's costs of each 16x16 block. A work-group takes a tile of one picture.

// Zero, the four steps along the axes, and the diagonal between the best of each axis.
#define HALF_STEPS 6

typedef struct {
    global const uint *current;
    global const uint *first;
    global const uint *second;
    // The addresses of the picture's pyramid and of two references', -1 if missing. Then the vectors into each of
    // those.
    global const int *request;
    int2 size;
    int tile;
} Estimate;

typedef struct {
    int sads[2][HALF_STEPS][16];
    int both[16];
    int intra[16];
} Estimates;

INLINE int left_of(const Estimate *estimate, int block) {
    return tile_corner(estimate->size.x, estimate->tile).x + block % 4 * 16;
}

INLINE int top_of(const Estimate *estimate, int block) {
    return tile_corner(estimate->size.x, estimate->tile).y + block / 4 * 16;
}

// Two whole-sample offsets, whose mean lies half a step from a vector.
typedef struct {
    int horizontal;
    int vertical;
} HalfStep;

INLINE HalfStep half_step(local const Estimates *found, int reference, int block, int step) {
    HalfStep offsets = {step == 0 ? 0 : step_x(step - 1), step == 0 ? 0 : step_y(step - 1)};
    if (step == HALF_STEPS - 1) {
        offsets.horizontal = found->sads[reference][2][block] < found->sads[reference][1][block] ? 1 : -1;
        offsets.vertical = found->sads[reference][4][block] < found->sads[reference][3][block] ? 1 : -1;
    }
    return offsets;
}

INLINE int best_step(local const Estimates *found, int reference, int block) {
    int best = 0;
    for (int step = 1; step < HALF_STEPS; step++) {
        best = found->sads[reference][step][block] < found->sads[reference][best][block] ? step : best;
    }
    return best;
}

// Sixteen samples of a row.
typedef struct {
    uint a;
    uint b;
    uint c;
    uint d;
} Row;

INLINE Row row_at(global const uint *level, int2 size, int x, int y) {
    int byte = row_start(size, x, y);
    global const uint *at = level + (byte >> 2);
    int shift = 8 * (byte & 3);
    Row row = {
        funnel(at[1], at[0], shift), funnel(at[2], at[1], shift), funnel(at[3], at[2], shift),
                funnel(at[4], at[3], shift)
    };
    return row;
}

INLINE Row mean_of_rows(Row p, Row q) {
    Row row = {mean_of_words(p.a, q.a), mean_of_words(p.b, q.b), mean_of_words(p.c, q.c), mean_of_words(p.d, q.d)};
    return row;
}

INLINE Row half_row(const Estimate *estimate, int reference, int block, HalfStep step, int row) {
    global const uint *level = reference == 0 ? estimate->first : estimate->second;
    int mv = estimate->request[3 + (reference * tiles_in(estimate->size) + estimate->tile) * 16 + block];
    int x = left_of(estimate, block) + mv_x(mv);
    int y = top_of(estimate, block) + mv_y(mv) + row;
    return mean_of_rows(row_at(level, estimate->size, x + step.horizontal, y),
            row_at(level, estimate->size, x, y + step.vertical));
}

INLINE int row_sad(const Estimate *estimate, int block, int y, Row row) {
    global const uint *own = estimate->current
            + row_start(estimate->size, left_of(estimate, block), top_of(estimate, block) + y) / 4;
    return sad_of(add_sad(add_sad(add_sad(add_sad(0, own[0], row.a), own[1], row.b), own[2], row.c), own[3], row.d));
}

// A work-item takes four rows of a block.
INLINE void measure_steps(const Estimate *estimate, local Estimates *found, int first, int count) {
    FOR_EACH(i, 2 * count * 64) {
        int block = i / 4 % 16;
        int reference = i / 64 % 2;
        int step = first + i / 128;
        if (estimate->request[1 + reference] >= 0) {
            HalfStep offsets = half_step(found, reference, block, step);
            int sad = 0;
            for (int y = i % 4; y < 16; y += 4) {
                sad += row_sad(estimate, block, y, half_row(estimate, reference, block, offsets, y));
            }
            atomic_add(&found->sads[reference][step][block], sad);
        }
    }
    SYNC;
}

INLINE int both_sad(const Estimate *estimate, local const Estimates *found, int block, int first_row) {
    HalfStep first = half_step(found, 0, block, best_step(found, 0, block));
    HalfStep second = half_step(found, 1, block, best_step(found, 1, block));
    int sad = 0;
    for (int y = first_row; y < 16; y += 4) {
        Row row = mean_of_rows(half_row(estimate, 0, block, first, y), half_row(estimate, 1, block, second, y));
        sad += row_sad(estimate, block, y, row);
    }
    return sad;
}

// An 8x8 block from the row above, from the column to the left, or from their mean.
INLINE int intra_sad(global const uint *level, int2 size, int x, int y) {
    uint vertical = 0;
    uint horizontal = 0;
    uint mixed = 0;
    for (int i = 0; i < 16; i++) {
        uint own = level[row_start(size, x + i % 2 * 4, y + i / 2) / 4];
        uint above = level[row_start(size, x + i % 2 * 4, y - 1) / 4];
        uint left = sample_at(level, size, x - 1, y + i / 2) * 0x01010101u;
        vertical = add_sad(vertical, own, above);
        horizontal = add_sad(horizontal, own, left);
        mixed = add_sad(mixed, own, mean_of_words(above, left));
    }
    return min(sad_of(mixed), min(sad_of(vertical), sad_of(horizontal)));
}

kernel void lookahead_costs(BANK_ARGUMENTS, global const int *requests, int2 size, global int *costs) {
    local Estimates found;
    global const int *request = requests + GROUP / tiles_in(size) * (3 + 32 * tiles_in(size));
    Estimate estimate = {
        PYRAMID(request[0]), PYRAMID(request[1]), PYRAMID(request[2]), request, size, GROUP % tiles_in(size)
    };
    bool two_sided = estimate.request[1] >= 0 && estimate.request[2] >= 0;
    FOR_EACH(i, 2 * HALF_STEPS * 16) {
        found.sads[i / 16 % 2][i / 32][i % 16] = 0;
    }
    FOR_EACH(block, 16) {
        found.both[block] = found.intra[block] = 0;
    }
    SYNC;
    measure_steps(&estimate, &found, 0, HALF_STEPS - 1);
    measure_steps(&estimate, &found, HALF_STEPS - 1, 1);
    FOR_EACH(i, 64) {
        int block = i / 4;
        int x = left_of(&estimate, block) + i % 2 * 8;
        int y = top_of(&estimate, block) + i / 2 % 2 * 8;
        atomic_add(found.intra + block, intra_sad(estimate.current, size, x, y));
        atomic_add(found.both + block, two_sided ? both_sad(&estimate, &found, block, i % 4) : 0);
    }
    SYNC;
    FOR_EACH(block, 16) {
        global int *own = costs + (GROUP * 16 + block) * 4;
        for (int reference = 0; reference < 2; reference++) {
            int sad = found.sads[reference][best_step(&found, reference, block)][block];
            own[reference] = estimate.request[1 + reference] >= 0 ? sad : NO_ESTIMATE;
        }
        own[2] = two_sided ? found.both[block] : NO_ESTIMATE;
        own[3] = found.intra[block];
    }
}
