// Ranks intra modes, predicted from the source samples around a block, and prices the best. A work-group takes one
// size in a CTU.

#define PLANAR 0
#define DC 1

// Planar, DC and every fourth direction; then two either side of the best direction, and then one.
#define FIRST_MODES 11
#define RANKED_MODES 15

// 7 KiB of local memory.
typedef struct {
    // Per block, from the lowest neighbour to the left, around the corner, to the last one above.
    uchar edges[64 * 33];
    uchar modes[RANKED_MODES][64];
    int sums[RANKED_MODES][64];
    int best[64];
} Ranking;

// In `modes`: the one that would stand here is a repeat.
#define NO_MODE 63

INLINE local uchar *edge_corner(local Ranking *ranking, Blocks blocks, int n) {
    return ranking->edges + n * ((4 << blocks.log2_size) + 1) + (2 << blocks.log2_size);
}

// Samples beyond the picture, and those that will not be coded yet, repeat the nearest.
INLINE void load_edges(const Ctu *ctu, local Ranking *ranking, local const int *wanted, Blocks blocks) {
    int size = 1 << blocks.log2_size;
    FOR_EACH(i, nodes_of_size(blocks.log2_grid) * (4 * size + 1)) {
        int n = i / (4 * size + 1);
        if (!wanted[n]) {
            continue;
        }
        int along = i % (4 * size + 1) - 2 * size;
        int left = ctu->corner.x + block_left(blocks, n);
        int top = ctu->corner.y + block_top(blocks, n);
        int distance = abs(along);
        if (distance > size
                && !precedes(ctu, along > 0 ? left + size : left - 1, along > 0 ? top - 1 : top + size, left, top)) {
            distance = size;
        }
        int x = clamp(left - 1 + (along > 0 ? distance : 0), 0, ctu->size.x - 1);
        int y = clamp(top - 1 + (along > 0 ? 0 : distance), 0, ctu->size.y - 1);
        ranking->edges[i] = ((global const uchar *)source_plane(ctu))[y * ctu->size.x + x];
    }
}

// A mode at a block. Horizontal modes are worked on transposed, so that all look down from their main edge.
typedef struct {
    local const uchar *corner;
    int log2_size;
    int mode;
    // 1 if the main edge is the upper one, else -1.
    int main;
    int angle;
    int inverse_angle;
    int mean;
} IntraMode;

INLINE IntraMode intra_mode(local Ranking *ranking, Blocks blocks, int n, int mode) {
    bool mirrored = mode > DC && mode < 18;
    int slant = mode <= DC ? 0 : mirrored ? 10 - mode : mode - 26;
    int angle = ANGLES[abs(slant)];
    IntraMode intra = {
        edge_corner(ranking, blocks, n), blocks.log2_size, mode, mirrored ? -1 : 1, slant < 0 ? -angle : angle,
        INVERSE_ANGLES[abs(slant)], 1 << blocks.log2_size
    };
    for (int i = 1; i <= (mode == DC) << blocks.log2_size; i++) {
        intra.mean += intra.corner[i] + intra.corner[-i];
    }
    intra.mean >>= blocks.log2_size + 1;
    return intra;
}

// Before the corner, the main edge goes on with samples of the other.
INLINE int main_edge(const IntraMode *intra, int i) {
    int along = i >= 0 ? min(i, 2 << intra->log2_size) : -((128 - i * intra->inverse_angle) >> 8);
    return intra->corner[intra->main * along];
}

INLINE int planar_sample(const IntraMode *intra, int x, int y) {
    int size = 1 << intra->log2_size;
    local const uchar *corner = intra->corner;
    int sum = (size - 1 - x) * corner[-1 - y] + (x + 1) * corner[1 + size] + (size - 1 - y) * corner[1 + x]
            + (y + 1) * corner[-1 - size];
    return (sum + size) >> (intra->log2_size + 1);
}

// Four samples along the main edge, by the standard's prediction with none of its filters.
INLINE Four intra_row(const IntraMode *intra, int x, int y) {
    Four row = {intra->mean, intra->mean, intra->mean, intra->mean};
    if (intra->mode == PLANAR) {
        row.a = planar_sample(intra, x, y);
        row.b = planar_sample(intra, x + 1, y);
        row.c = planar_sample(intra, x + 2, y);
        row.d = planar_sample(intra, x + 3, y);
    } else if (intra->mode != DC) {
        int at = x + 1 + ((y + 1) * intra->angle >> 5);
        int fraction = (y + 1) * intra->angle & 31;
        Four edge = {main_edge(intra, at), main_edge(intra, at + 1), main_edge(intra, at + 2),
                main_edge(intra, at + 3)};
        row.a = edge.a + ((fraction * (edge.b - edge.a) + 16) >> 5);
        row.b = edge.b + ((fraction * (edge.c - edge.b) + 16) >> 5);
        row.c = edge.c + ((fraction * (edge.d - edge.c) + 16) >> 5);
        row.d = edge.d + ((fraction * (main_edge(intra, at + 4) - edge.d) + 16) >> 5);
    }
    return row;
}

// Steps through a block's samples along the main edge, and away from it.
typedef struct {
    local short *start;
    int along;
    int away;
} Upright;

INLINE Upright upright(local short *samples, const IntraMode *intra, Blocks blocks, int n) {
    Upright view = {
        samples + block_top(blocks, n) * RESIDUAL_STRIDE + block_left(blocks, n),
        intra->main > 0 ? 1 : RESIDUAL_STRIDE, intra->main > 0 ? RESIDUAL_STRIDE : 1
    };
    return view;
}

INLINE Four intra_errors(const IntraMode *intra, Upright source, int x, int y) {
    Four row = intra_row(intra, x, y);
    local const short *at = source.start + y * source.away + x * source.along;
    Four errors = {at[0] - row.a, at[source.along] - row.b, at[2 * source.along] - row.c, at[3 * source.along] - row.d};
    return errors;
}

INLINE Four hadamard(int a, int b, int c, int d) {
    Four out = {(a + b) + (c + d), (a - b) + (c - d), (a + b) - (c + d), (a - b) - (c - d)};
    return out;
}

INLINE Four hadamard_row(const IntraMode *intra, Upright source, int x, int y) {
    Four errors = intra_errors(intra, source, x, y);
    return hadamard(errors.a, errors.b, errors.c, errors.d);
}

INLINE int hadamard_column(int a, int b, int c, int d) {
    Four out = hadamard(a, b, c, d);
    return abs(out.a) + abs(out.b) + abs(out.c) + abs(out.d);
}

// A work-item takes one 4x4 block under one mode. Until it is subtracted from, `samples` holds the source.
INLINE void measure_modes(local Ranking *ranking, local Residuals *residuals, Blocks blocks, int first, int count) {
    int log2_parts = 2 * blocks.log2_size - 4;
    int log2_items = 12 - 2 * blocks.log2_grid + log2_parts;
    FOR_EACH(i, count << log2_items) {
        int slot = first + (i >> log2_items);
        int n = (i & ((1 << log2_items) - 1)) >> log2_parts;
        if (!residuals->wanted[n] || ranking->modes[slot][n] == NO_MODE) {
            continue;
        }
        IntraMode intra = intra_mode(ranking, blocks, n, ranking->modes[slot][n]);
        Upright source = upright(residuals->samples, &intra, blocks, n);
        int x = 4 * i & ((1 << blocks.log2_size) - 1);
        int y = 4 * (i >> (blocks.log2_size - 2)) & ((1 << blocks.log2_size) - 1);
        Four p = hadamard_row(&intra, source, x, y);
        Four q = hadamard_row(&intra, source, x, y + 1);
        Four r = hadamard_row(&intra, source, x, y + 2);
        Four s = hadamard_row(&intra, source, x, y + 3);
        atomic_add(&ranking->sums[slot][n], hadamard_column(p.a, q.a, r.a, s.a) + hadamard_column(p.b, q.b, r.b, s.b)
                + hadamard_column(p.c, q.c, r.c, s.c) + hadamard_column(p.d, q.d, r.d, s.d));
    }
}

// The least key above a bound: a Hadamard cost above six bits of the mode.
INLINE int least_key(local const Ranking *ranking, int n, int first, int end, int bound) {
    int least = INT_MAX;
    for (int slot = first; slot < end; slot++) {
        int mode = ranking->modes[slot][n];
        int key = ranking->sums[slot][n] >> 1 << 6 | mode;
        least = mode != NO_MODE && key > bound ? min(least, key) : least;
    }
    return least;
}

INLINE void choose_modes(local Ranking *ranking, int n, int first, int count) {
    int centre = first == 0 ? 0 : least_key(ranking, n, 2, first, -1) & 63;
    int step = first == FIRST_MODES ? 2 : 1;
    for (int i = 0; i < count; i++) {
        int near = centre + (i == 0 ? -step : step);
        ranking->modes[first + i][n] = first == 0 ? (i < 2 ? i : 4 * i - 6) : near < 2 || near > 34 ? NO_MODE : near;
        ranking->sums[first + i][n] = 0;
    }
}

// Leaves the three best modes of each wanted block, a byte each, in `best`.
INLINE void rank_modes(local Ranking *ranking, local Residuals *residuals, Blocks blocks) {
    for (int first = 0, count = FIRST_MODES; first < RANKED_MODES; first += count, count = 2) {
        FOR_EACH(n, nodes_of_size(blocks.log2_grid)) {
            if (residuals->wanted[n]) {
                choose_modes(ranking, n, first, count);
            }
        }
        SYNC;
        measure_modes(ranking, residuals, blocks, first, count);
        SYNC;
    }
    FOR_EACH(n, nodes_of_size(blocks.log2_grid)) {
        int modes = 0;
        for (int rank = 0, key = -1; rank < 3 && residuals->wanted[n]; rank++) {
            key = least_key(ranking, n, 0, RANKED_MODES, key);
            modes |= (key & 63) << 8 * rank;
        }
        ranking->best[n] = modes;
    }
    SYNC;
}

// Fills `samples` with the source, or takes the best mode's prediction from it. A work-item takes four samples.
INLINE void fill_samples(const Ctu *ctu, local Ranking *ranking, local Residuals *residuals, Blocks blocks,
                         bool subtract) {
    int log2_items = 2 * blocks.log2_size - 2;
    FOR_EACH(i, nodes_of_size(blocks.log2_grid) << log2_items) {
        int n = i >> log2_items;
        if (!residuals->wanted[n]) {
            continue;
        }
        int x = 4 * i & ((1 << blocks.log2_size) - 1);
        int y = i >> (blocks.log2_size - 2) & ((1 << blocks.log2_size) - 1);
        if (subtract) {
            IntraMode intra = intra_mode(ranking, blocks, n, ranking->best[n] & 0xff);
            Upright view = upright(residuals->samples, &intra, blocks, n);
            Four errors = intra_errors(&intra, view, x, y);
            local short *at = view.start + y * view.away + x * view.along;
            at[0] = errors.a;
            at[view.along] = errors.b;
            at[2 * view.along] = errors.c;
            at[3 * view.along] = errors.d;
        } else {
            x += block_left(blocks, n);
            y += block_top(blocks, n);
            uint word = source_plane(ctu)[((ctu->corner.y + y) * ctu->size.x + ctu->corner.x + x) / 4];
            subtract_word(word, 0, residuals->samples + y * RESIDUAL_STRIDE + x);
        }
    }
}

// Turn 0 is the whole CU. Turns 1 to 4 are the quarters of an 8x8 CU of texture.
INLINE bool wants_intra(const Ctu *ctu, global const int *fields, int log2_size, int turn) {
    int least = min(fields[FIELD_INTER_COST], fields[FIELD_INTRA_COST]);
    return turn == 0 ? least >= worth(ctu, COST_WORTH_INTRA, log2_size)
                     : least > COST_INTRA + 3 * COST_QUARTER && fields[FIELD_INTRA_COST] < 2 * least;
}

INLINE void write_intra(global int *fields, int turn, int modes, int cost) {
    if (turn == 0) {
        fields[FIELD_INTRA_MODES] = modes;
        fields[FIELD_INTRA_COST] = COST_INTRA + cost;
    } else {
        fields[FIELD_QUARTER_MODES] |= (modes & 0xff) << 8 * (turn - 1);
        fields[FIELD_SPLIT_COST] = (turn == 1 ? COST_INTRA + 3 * COST_QUARTER : fields[FIELD_SPLIT_COST]) + cost;
    }
}

kernel void price_intra(SEARCH_ARGUMENTS, global int *proposal) {
    local Residuals residuals;
    local Ranking ranking;
    local int any[5];
    Ctu ctu = CTU_OF(GROUP / 3);
    int log2_size = 3 + GROUP % 3;
    FOR_EACH(turn, 5) {
        any[turn] = 0;
    }
    load_matrix(&residuals);
    for (int turn = 0; turn < (log2_size == 3 && !request->depth ? 5 : 1); turn++) {
        SYNC;
        FOR_EACH(n, nodes_of_size(log2_size)) {
            residuals.wanted[n] = wants_intra(&ctu, proposal + fields_at(&ctu, node_of(log2_size, n)), log2_size, turn);
            atomic_or(any + turn, residuals.wanted[n]);
        }
        SYNC;
        if (!any[turn]) {
            return;
        }
        int quarter = max(0, turn - 1);
        Blocks blocks = {log2_size, turn == 0 ? log2_size : 2, 4 * (quarter & 1), 2 * (quarter & 2)};
        load_edges(&ctu, &ranking, residuals.wanted, blocks);
        fill_samples(&ctu, &ranking, &residuals, blocks, false);
        rank_modes(&ranking, &residuals, blocks);
        fill_samples(&ctu, &ranking, &residuals, blocks, true);
        price_residuals(&ctu, &residuals, blocks);
        FOR_EACH(n, nodes_of_size(log2_size)) {
            if (residuals.wanted[n]) {
                write_intra(proposal + fields_at(&ctu, node_of(log2_size, n)), turn, ranking.best[n],
                        residuals.cost[n]);
            }
        }
    }
}
