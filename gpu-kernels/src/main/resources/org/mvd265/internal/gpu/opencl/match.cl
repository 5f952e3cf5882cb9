// Tries candidate vectors on all 85 blocks of one tile, and chooses one for each. A work-group owns the tile, and a
// work-item measures one 16x16 block under one candidate at a time.

// Candidates that are measured between two barriers.
#define BATCH 16

// The blocks of a tile, rounded up to whole vectors.
#define ENTRIES 88

// The reference is kept in local memory this far around the predictor, where most candidates fall.
#define REACH_X 16
#define REACH_Y 8
#define AREA_COLUMNS ((TILE + 2 * REACH_X) / 16)
#define AREA_ROWS (TILE + 2 * REACH_Y)

// 19 KiB of local memory.
typedef struct {
    // By row and 16x16 block, so that neighbouring work-items read neighbouring banks.
    uchar16 current[16][16];
    uchar16 area[AREA_ROWS * AREA_COLUMNS];
    int sads[BATCH][ENTRIES];
    int best_cost[ENTRIES];
    int best_sad[ENTRIES];
    int best[ENTRIES];
    int chosen_sad[BLOCKS];
    int chosen[BLOCKS];
    int batch[BATCH];
    int bias[BATCH];
} Match;

// What is the same for all work-items of a group.
typedef struct {
    global const uchar *reference;
    int2 size;
    int2 corner;
    int2 limit;
    int2 predictor;
} Site;

void start_tile(local Match *match, const Site *site, global const uchar *current) {
    FOR_EACH(i, TILE * 4) {
        int y = i / 4;
        match->current[y % 16][y / 16 * 4 + i % 4] =
            sixteen_at(current, site->size, site->corner.x + i % 4 * 16, site->corner.y + y);
    }
    int2 first = site->corner + site->predictor - (int2)(REACH_X, REACH_Y);
    FOR_EACH(i, AREA_ROWS * AREA_COLUMNS) {
        match->area[i] =
            sixteen_at(site->reference, site->size, first.x + i % AREA_COLUMNS * 16, first.y + i / AREA_COLUMNS);
    }
    FOR_EACH(block, ENTRIES) {
        match->best_cost[block] = INT_MAX;
        match->best_sad[block] = 0;
        match->best[block] = 0;
    }
}

ushort16 differences(uchar16 a, uchar16 b) {
    return convert_ushort16(max(a, b) - min(a, b));
}

// Adds up columns to the SADs of the upper left, lower left, upper right and lower right 8x8 block.
int4 add_columns(ushort16 upper, ushort16 lower) {
    ushort16 fours = (ushort16)(upper.s0123, lower.s0123, upper.s89ab, lower.s89ab)
                   + (ushort16)(upper.s4567, lower.s4567, upper.scdef, lower.scdef);
    ushort8 twos = fours.even + fours.odd;
    return convert_int4(twos.even + twos.odd);
}

// Writes the SADs of the nth 16x16 block and its four parts to a row of the table. Outside the picture they are 0.
void measure(local Match *match, const Site *site, int n, int2 mv, local int *sads) {
    int x = n % 4 * 16;
    int y = n / 4 * 16;
    int width = site->size.x - site->corner.x - x;
    int height = site->size.y - site->corner.y - y;
    int near_x = mv.x - site->predictor.x + REACH_X;
    int near_y = mv.y - site->predictor.y + REACH_Y;
    ushort16 upper = 0;
    ushort16 lower = 0;
    if (width <= 0 || height <= 0) {
        // Nothing to compare.
    } else if (near_x >= 0 && near_x <= 2 * REACH_X && near_y >= 0 && near_y <= 2 * REACH_Y) {
        local const Sixteen *rows =
            (local const Sixteen *)((local const uchar *)(match->area + (y + near_y) * AREA_COLUMNS) + x + near_x);
#pragma unroll
        for (int i = 0; i < 8; i++) {
            upper += differences(match->current[i][n], rows[i * AREA_COLUMNS].samples);
            lower += differences(match->current[i + 8][n], rows[(i + 8) * AREA_COLUMNS].samples);
        }
    } else {
        x += site->corner.x + mv.x;
        y += site->corner.y + mv.y;
        for (int i = 0; i < 8; i++) {
            upper += differences(match->current[i][n], sixteen_at(site->reference, site->size, x, y + i));
            lower += differences(match->current[i + 8][n], sixteen_at(site->reference, site->size, x, y + i + 8));
        }
    }
    int4 parts = add_columns(upper, lower) & ((int4)(0, 0, 8, 8) < width) & ((int4)(0, 8, 0, 8) < height);
    vstore4(parts, n, sads);
    sads[FIRST_16 + n] = parts.x + parts.y + parts.z + parts.w;
}

// Completes the first rows of the table with the 32x32 and 64x64 SADs.
void sum_up(local Match *match, int rows) {
    SYNC;
    FOR_EACH(row, rows) {
        int16 parts = vload16(0, match->sads[row] + FIRST_16);
        int4 quarters = parts.s028a + parts.s139b + parts.s46ce + parts.s57df;
        vstore8((int8)(quarters, (int4)(quarters.x + quarters.y + quarters.z + quarters.w)), 0,
                match->sads[row] + FIRST_32);
    }
    SYNC;
}

void put_in_batch(local Match *match, const Site *site, int slot, int2 mv) {
    uint2 bits = 32 - clz(abs(mv - site->predictor));
    match->batch[slot] = pack_mv(mv);
    match->bias[slot] = BIT_COST * (bits.x + bits.y);
}

// Measures the batch. One work-item walks it for each eight blocks, so the earlier of two equal candidates wins.
void try_batch(local Match *match, const Site *site, int count) {
    SYNC;
    FOR_EACH(i, count * 16) {
        measure(match, site, i % 16, unpack_mv(match->batch[i / 16]), match->sads[i / 16]);
    }
    sum_up(match, count);
    FOR_EACH(i, ENTRIES / 8) {
        int8 best_cost = vload8(i, match->best_cost);
        int8 best_sad = vload8(i, match->best_sad);
        int8 best = vload8(i, match->best);
        for (int slot = 0; slot < count; slot++) {
            int8 sad = vload8(i, match->sads[slot]);
            // Oclgrind gets the minimum of a vector and a scalar wrong.
            int8 cost = min(sad + match->bias[slot], (int8)(MAX_COST));
            best_sad = cost < best_cost ? sad : best_sad;
            best = cost < best_cost ? (int8)(match->batch[slot]) : best;
            best_cost = min(cost, best_cost);
        }
        vstore8(best_cost, i, match->best_cost);
        vstore8(best_sad, i, match->best_sad);
        vstore8(best, i, match->best);
    }
    SYNC;
}

// Chooses for the blocks of one size. Their SADs under the parent's vector are measured anew, since a table of all
// candidates would not fit in local memory.
void choose_size(local Match *match, const Site *site, int log2_size, int first, int count) {
    FOR_EACH(n, 16) {
        int parent = block_number(log2_size + 1, n % 4 * 16, n / 4 * 16);
        measure(match, site, n, unpack_mv(match->chosen[parent]), match->sads[0]);
    }
    sum_up(match, 1);
    FOR_EACH(i, count) {
        int block = first + i;
        int own_sad = match->best_sad[block];
        bool inherits = match->sads[0][block] <= own_sad + (own_sad >> 4) + INHERIT_MARGIN;
        match->chosen[block] = inherits ? match->chosen[block_parent(block)] : match->best[block];
        match->chosen_sad[block] = inherits ? match->sads[0][block] : own_sad;
    }
    SYNC;
}

void choose(local Match *match, const Site *site) {
    if (get_local_id(0) == 0) {
        match->chosen[ROOT] = match->best[ROOT];
        match->chosen_sad[ROOT] = match->best_sad[ROOT];
    }
    SYNC;
    choose_size(match, site, 5, FIRST_32, 4);
    choose_size(match, site, 4, FIRST_16, 16);
    choose_size(match, site, 3, 0, 64);
}
