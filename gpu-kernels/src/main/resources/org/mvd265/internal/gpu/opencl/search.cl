// Searches one level of many pairs of pyramids: proposes each tile's candidates in the contract's order.

#define FROM_COARSER 36
#define SEEDS 16
#define MOST_STEPS (8 + 4 * ROOT)
#define BUCKETS 512
#define NO_MV INT_MIN

// What the host says of a search. A start is that of a pyramid; `depth` is -1 with no seed.
typedef struct {
    int current;
    int reference;
    int depth;
    // By level: the limits in x and y, then the window's.
    int ranges[4][4];
    int shifts[256];
} Search;

// The candidates that follow the predictor and the window: 6 KiB of local memory.
typedef struct {
    int vectors[FROM_COARSER + SEEDS + ROUNDS * MOST_STEPS];
    // The earliest vector of each hash. A repeat that slips through costs time only, as it loses the tie.
    int earliest[BUCKETS];
    // Those of this round that are to be measured, in any order.
    int fresh[MOST_STEPS];
    int count;
} Candidates;

INLINE int in_range(const Site *site, int x, int y) {
    return make_mv(clamp(x, -site->limit.x, site->limit.x), clamp(y, -site->limit.y, site->limit.y));
}

// The predictor and the window.
INLINE int leading_count(const Site *site) {
    return 1 + (2 * site->window.x + 1) * (2 * site->window.y + 1);
}

INLINE int candidate_at(local const Candidates *candidates, const Site *site, int order) {
    int columns = 2 * site->window.x + 1;
    return order >= leading_count(site) ? candidates->vectors[order - leading_count(site)]
            : order == 0 ? site->predictor
            : make_mv((order - 1) % columns - site->window.x, (order - 1) / columns - site->window.y);
}

// The 6x6 blocks of the coarser level over and around the tile.
INLINE int from_coarser(const Site *site, int i, global const int *coarser, int2 coarser_size) {
    int x = site->corner.x / 2 + (i % 6 - 1) * 8;
    int y = site->corner.y / 2 + (i / 6 - 1) * 8;
    if (x < 0 || y < 0 || x >= coarser_size.x || y >= coarser_size.y) {
        return NO_MV;
    }
    int mv = coarser[block_index(coarser_size.x, 3, x, y)];
    return in_range(site, 2 * mv_x(mv), 2 * mv_y(mv));
}

// What the depth at the centre of a 16x16 block predicts.
INLINE int from_seed(const Site *site, int i, global const uint *depth, global const int *shifts) {
    int value = sample_at(depth, site->size, site->corner.x + i % 4 * 16 + 8, site->corner.y + i / 4 * 16 + 8);
    return in_range(site, shifts[value], 0);
}

// Eight steps from the root's vector, then four from each block that departs from its parent's, largest first.
INLINE int from_step(local const Match *match, const Site *site, int i) {
    int block = i < 8 ? ROOT : ROOT - 1 - (i - 8) / 4;
    int mv = match->chosen[block];
    if (block != ROOT && mv == match->chosen[block_parent(block)]) {
        return NO_MV;
    }
    int direction = i < 8 ? i : i % 4;
    return in_range(site, mv_x(mv) + step_x(direction), mv_y(mv) + step_y(direction));
}

INLINE int bucket(int mv) {
    return (mv_x(mv) + 37 * mv_y(mv)) & (BUCKETS - 1);
}

INLINE void propose(local Candidates *candidates, int place, int mv) {
    candidates->vectors[place] = mv;
    if (mv != NO_MV) {
        atomic_min(candidates->earliest + bucket(mv), place);
    }
}

// Lists the proposals of a round, without those that are known to have been tried.
INLINE void drop_repeats(local Candidates *candidates, const Site *site, int first, int end) {
    FOR_EACH(i, 1) {
        candidates->count = 0;
    }
    SYNC;
    FOR_EACH(i, end - first) {
        int mv = candidates->vectors[first + i];
        bool in_window = (int)abs(mv_x(mv)) <= site->window.x && (int)abs(mv_y(mv)) <= site->window.y;
        if (mv != NO_MV && mv != site->predictor && !in_window) {
            int earliest = candidates->earliest[bucket(mv)];
            if (earliest == first + i || candidates->vectors[earliest] != mv) {
                candidates->fresh[atomic_inc(&candidates->count)] = leading_count(site) + first + i;
            }
        }
    }
    SYNC;
}

// Tries the first `leading` candidates of the order, and the fresh ones.
INLINE void try_candidates(local Match *match, local const Candidates *candidates, const Site *site, int leading) {
    int total = leading + candidates->count;
    for (int first = 0; first < total; first += BATCH) {
        int count = min(BATCH, total - first);
        FOR_EACH(i, count * STRIPS) {
            int n = first + i / STRIPS;
            int order = n < leading ? n : candidates->fresh[n - leading];
            try_on_strip(match, site, i / STRIPS, i % STRIPS, candidate_at(candidates, site, order), order);
        }
        SYNC;
        FOR_EACH(i, count * (BLOCKS - FIRST_16)) {
            int slot = i / (BLOCKS - FIRST_16);
            int block = FIRST_16 + i % (BLOCKS - FIRST_16);
            int order = first + slot < leading ? first + slot : candidates->fresh[first + slot - leading];
            int bias = vector_bias(site, candidate_at(candidates, site, order));
            offer(match, block, sum_of_strips(match->strips[slot], block) + bias, order);
        }
        SYNC;
    }
    FOR_EACH(block, BLOCKS) {
        match->chosen[block] = candidate_at(candidates, site, match->best[block] & ((1 << ORDER_BITS) - 1));
    }
}

// A work-group takes a tile of one search. `level` has the level's number, and its start in a pyramid. A search's field
// is all its vectors, then all its SADs.
kernel void search(BANK_ARGUMENTS, global const Search *searches, int2 level, int2 size,
                   global const int *coarser_fields, int2 coarser_size, global int *fields) {
    local Match match;
    local Candidates candidates;
    int number = GROUP / tiles_in(size);
    int tile = GROUP % tiles_in(size);
    global const Search *own = searches + number;
    global const int *range = own->ranges[level.x];
    global const int *coarser = coarser_fields + number * 2 * tiles_in(coarser_size) * BLOCKS;
    Site site = {
        PYRAMID(own->reference) + level.y, size, tile_corner(size.x, tile), (int2)(range[0], range[1]),
        (int2)(range[2], range[3]), 0
    };
    int end = level.x == 3 ? 0 : FROM_COARSER + (level.x == 0 && own->depth >= 0 ? SEEDS : 0);
    if (end > 0) {
        int above = coarser[block_index(coarser_size.x, 5, site.corner.x / 2, site.corner.y / 2)];
        site.predictor = in_range(&site, 2 * mv_x(above), 2 * mv_y(above));
    }
    start_tile(&match, &site, PYRAMID(own->current) + level.y);
    FOR_EACH(i, BUCKETS) {
        candidates.earliest[i] = INT_MAX;
    }
    SYNC;
    global const uint *depth = PYRAMID(own->depth);
    FOR_EACH(i, end) {
        propose(&candidates, i, i < FROM_COARSER ? from_coarser(&site, i, coarser, coarser_size)
                                                 : from_seed(&site, i - FROM_COARSER, depth, own->shifts));
    }
    for (int round = 0, first = 0; round <= ROUNDS; round++) {
        drop_repeats(&candidates, &site, first, end);
        if (round > 0 && candidates.count == 0) {
            break;
        }
        try_candidates(&match, &candidates, &site, round == 0 ? leading_count(&site) : 0);
        choose(&match, &site);
        // On level 0 the 8x8 blocks take no steps.
        first = end;
        end += round == ROUNDS ? 0 : MOST_STEPS - (level.x == 0 ? 4 * FIRST_16 : 0);
        FOR_EACH(i, end - first) {
            propose(&candidates, first + i, from_step(&match, &site, i));
        }
    }
    global int *field = fields + number * 2 * tiles_in(size) * BLOCKS;
    FOR_EACH(block, BLOCKS) {
        field[tile * BLOCKS + block] = match.chosen[block];
        field[(tiles_in(size) + tile) * BLOCKS + block] = match.chosen_sad[block];
    }
}
