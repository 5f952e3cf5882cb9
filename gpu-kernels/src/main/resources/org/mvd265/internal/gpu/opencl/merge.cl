// Stands in for merging: each CU tries the motion that its neighbours had after the pass before, at a merge's
// price, and prices its own vectors against theirs. A work-group takes a CTU.

#define MERGE_SLOTS 7

// The neighbours A1, B1, B0, A0 and B2, as multiples of the CU's side and an offset in samples.
constant char MERGE_NEIGHBOURS[5][4] = {{0, -1, 1, -1}, {1, -1, 0, -1}, {1, 0, 0, -1}, {0, -1, 1, 0}, {0, -1, 0, -1}};

// The five neighbours, the temporal candidate and zero. One that is missing has no references.
INLINE Motion merge_candidate(const Ctu *ctu, Node node, global const Motion *field, int place) {
    if (place > 4) {
        return place == 5 ? temporal_motion(ctu, node) : motion_of(0, 0, ctu->request->list_sizes[1] > 0 ? 0x11 : 1);
    }
    constant char *neighbour = MERGE_NEIGHBOURS[place];
    int x = node_x(ctu, node) + (neighbour[0] << node.log2_size) + neighbour[1];
    int y = node_y(ctu, node) + (neighbour[2] << node.log2_size) + neighbour[3];
    return precedes(ctu, x, y, node_x(ctu, node), node_y(ctu, node)) ? field[(y >> 3) * (ctu->size.x >> 3) + (x >> 3)]
                                                                     : motion_of(0, 0, 0);
}

// The error of a motion that the CU has measured already, or NONE.
INLINE int known_error(global const CuState *cu, Motion motion) {
    return same_motion(motion, cu->uni.motion) ? cu->uni.error
            : same_motion(motion, cu->bi.motion) ? cu->bi.error
            : same_motion(motion, cu->merge.motion) ? cu->merge.error
            : NONE;
}

INLINE void list_candidates(const Ctu *ctu, Node node, global const CuState *cu, global const Motion *field,
                            local Trials *trials) {
    int count = 0;
    for (int place = 0; place < MERGE_SLOTS && cu->searched; place++) {
        Motion motion = merge_candidate(ctu, node, field, place);
        bool fresh = motion.refs != 0;
        for (int slot = 0; slot < count; slot++) {
            fresh &= !same_motion(motion, trials->motions[slot][node.n]);
        }
        if (fresh) {
            int known = known_error(cu, motion);
            trials->motions[count][node.n] = motion;
            trials->unmeasured[count][node.n] = known == NONE;
            trials->sums[count++][node.n] = known == NONE ? 0 : known;
        }
    }
    for (; count <= MERGE_SLOTS; count++) {
        trials->motions[count][node.n].refs = EMPTY;
        trials->unmeasured[count][node.n] = false;
    }
}

// The first two candidates that use a reference stand in for its vector's predictors, and zero does too.
INLINE int rate_among(const Ctu *ctu, local const Trials *trials, int n, Motion motion) {
    int rate = COST_MOTION;
    for (int list = 0; list < 2; list++) {
        int ref_idx = ref_idx_of(motion, list);
        if (ref_idx < 0) {
            continue;
        }
        int least = vector_rate(ctu, mv_of(motion, list), 0);
        for (int slot = 0, found = 0; found < 2 && trials->motions[slot][n].refs != EMPTY; slot++) {
            Motion candidate = trials->motions[slot][n];
            if (ref_idx_of(candidate, list) == ref_idx) {
                found++;
                least = min(least, vector_rate(ctu, mv_of(motion, list), mv_of(candidate, list)));
            }
        }
        rate += COST_REFERENCE * ref_idx + least;
    }
    return rate;
}

INLINE void take_candidates(const Ctu *ctu, global CuState *cu, Node node, local const Trials *trials) {
    cu->uni.rate = rate_among(ctu, trials, node.n, cu->uni.motion);
    cu->bi.rate = rate_among(ctu, trials, node.n, cu->bi.motion);
    Choice merge = choice_of(motion_of(0, 0, 0), cu->inherited_error, COST_MERGE);
    int first = cu->inherited_error != NONE;
    for (int slot = 0; trials->motions[slot][node.n].refs != EMPTY; slot++) {
        Motion motion = trials->motions[slot][node.n];
        int sum = trials->sums[slot][node.n];
        int error = trials->unmeasured[slot][node.n] ? cost_of_sum(ctu, sum) : sum;
        int rate = COST_MERGE + COST_MERGE_PLACE * (first + slot);
        merge = cheaper_choice(merge, choice_of(motion, error, rate), node.log2_size);
        global Choice *own = is_bi(motion) ? &cu->bi : &cu->uni;
        *own = cheaper_choice(*own, choice_of(motion, error, rate_among(ctu, trials, node.n, motion)), node.log2_size);
    }
    cu->merge = merge;
}

kernel void merge_neighbours(SEARCH_ARGUMENTS, global CuState *all_squares, global const Motion *field) {
    local uint source[SOURCE_WORDS];
    local Trials trials;
    Ctu ctu = CTU_OF(GROUP);
    global CuState *cus = all_squares + ctu.tile * BLOCKS;
    load_source(&ctu, source);
    for (int log2_size = 6; log2_size >= 3; log2_size--) {
        FOR_EACH(n, nodes_of_size(log2_size)) {
            Node node = node_of(log2_size, n);
            list_candidates(&ctu, node, cus + node_index(node), field, &trials);
        }
        measure_trials(&ctu, source, cus, &trials, log2_size, MERGE_SLOTS);
        FOR_EACH(n, nodes_of_size(log2_size)) {
            Node node = node_of(log2_size, n);
            if (cus[node_index(node)].searched) {
                take_candidates(&ctu, cus + node_index(node), node, &trials);
            }
        }
        SYNC_ALL;
    }
}
