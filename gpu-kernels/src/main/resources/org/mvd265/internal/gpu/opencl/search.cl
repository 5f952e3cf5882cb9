// Searches one level of the pyramid: proposes each tile's candidates in the contract's order.

#define MAX_PROPOSALS (8 + 4 * ROOT)
#define RECENT 256
#define NO_MV INT_MIN

// 2.4 KiB of local memory.
typedef struct {
    int vectors[MAX_PROPOSALS];
    // A hash table that forgets. A repeat that slips through costs time only, as it loses the tie.
    int recent[RECENT];
    int count;
} Proposals;

constant int2 STEPS[8] = {
    (int2)(-1, 0), (int2)(1, 0), (int2)(0, -1), (int2)(0, 1), (int2)(-1, -1), (int2)(1, -1), (int2)(-1, 1), (int2)(1, 1)
};

int in_range(const Site *site, int2 mv) {
    return pack_mv(clamp(mv, -site->limit, site->limit));
}

// The 6x6 blocks of the coarser level over and around the tile, then the seeds of its 16x16 blocks.
int first_proposal(const Site *site, int i, global const int *coarser, int2 coarser_size, global const uchar *depth,
                   global const int *shifts) {
    if (i < 36) {
        int2 at = site->corner / 2 + (int2)(i % 6 - 1, i / 6 - 1) * 8;
        bool inside = at.x >= 0 && at.y >= 0 && at.x < coarser_size.x && at.y < coarser_size.y;
        return inside ? in_range(site, 2 * unpack_mv(coarser[block_index(coarser_size.x, 3, at.x, at.y)])) : NO_MV;
    }
    int2 at = site->corner + (int2)((i - 36) % 4, (i - 36) / 4) * 16 + 8;
    return in_range(site, (int2)(shifts[sample_at(depth, site->size, at.x, at.y)], 0));
}

// Eight steps from the root's vector, then four from each block that departs from its parent's, largest first.
int step_proposal(local const Match *match, const Site *site, int i) {
    int block = i < 8 ? ROOT : ROOT - 1 - (i - 8) / 4;
    if (block != ROOT && match->chosen[block] == match->chosen[block_parent(block)]) {
        return NO_MV;
    }
    return in_range(site, unpack_mv(match->chosen[block]) + STEPS[i < 8 ? i : i % 4]);
}

// Closes up the proposals, without those that are known to have been tried.
void drop_repeats(local Proposals *proposals, int count, int2 window) {
    SYNC;
    if (get_local_id(0) == 0) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            int packed = proposals->vectors[i];
            int2 mv = unpack_mv(packed);
            int slot = (mv.x + 37 * mv.y) & (RECENT - 1);
            bool in_window = mv.x >= -window.x && mv.x <= window.x && mv.y >= -window.y && mv.y <= window.y;
            if (packed != NO_MV && !in_window && proposals->recent[slot] != packed) {
                proposals->recent[slot] = packed;
                proposals->vectors[kept++] = packed;
            }
        }
        proposals->count = kept;
    }
    SYNC;
}

// `proposed` is 0 on the top level, 36 below it and 52 with seeds; `stepping` is how many blocks take steps.
kernel void search(global const uchar *current, global const uchar *reference, int2 size, int2 limit, int2 window,
                   global const int *coarser, int2 coarser_size, global const uchar *depth, global const int *shifts,
                   int proposed, int stepping, global int *field, int first_tile) {
    local Match match;
    local Proposals proposals;
    int tile = first_tile + get_group_id(0);
    Site site = {reference, size, tile_corner(size.x, tile), limit, (int2)(0, 0)};
    if (proposed > 0) {
        int above = coarser[block_index(coarser_size.x, 5, site.corner.x / 2, site.corner.y / 2)];
        site.predictor = clamp(2 * unpack_mv(above), -limit, limit);
    }
    start_tile(&match, &site, current);
    FOR_EACH(i, RECENT) {
        proposals.recent[i] = NO_MV;
    }
    FOR_EACH(i, proposed) {
        proposals.vectors[i] = first_proposal(&site, i, coarser, coarser_size, depth, shifts);
    }

    int columns = 2 * window.x + 1;
    for (int round = 0; round <= ROUNDS; round++) {
        drop_repeats(&proposals, proposed, window);
        // The first round starts with the predictor and the window.
        int leading = round == 0 ? 1 + columns * (2 * window.y + 1) : 0;
        int total = leading + proposals.count;
        if (total == 0) {
            break;
        }
        for (int first = 0; first < total; first += BATCH) {
            int count = min(BATCH, total - first);
            FOR_EACH(slot, count) {
                int i = first + slot;
                int2 mv = i >= leading ? unpack_mv(proposals.vectors[i - leading])
                        : i == 0 ? site.predictor
                        : (int2)((i - 1) % columns, (i - 1) / columns) - window;
                put_in_batch(&match, &site, slot, mv);
            }
            try_batch(&match, &site, count);
        }
        choose(&match, &site);
        proposed = round < ROUNDS ? 8 + 4 * (stepping - 1) : 0;
        FOR_EACH(i, proposed) {
            proposals.vectors[i] = step_proposal(&match, &site, i);
        }
    }

    // All vectors, then all SADs, so that one transfer fetches both.
    int blocks = tile_count(size.x) * tile_count(size.y) * BLOCKS;
    FOR_EACH(block, BLOCKS) {
        field[tile * BLOCKS + block] = match.chosen[block];
        field[blocks + tile * BLOCKS + block] = match.chosen_sad[block];
    }
}
