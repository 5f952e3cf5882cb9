// The first pass: finds each CU's own vectors, from the largest CU down. A work-group takes a CTU.
//
// A size is searched in chains of rounds: a chain for each target, side by side as far as the slots go, and then one
// for both lists, whose first round also measures inherited motion. A chain starts from a few candidates. Then it
// descends, by two rounds at each distance, until all its CUs are matched.

#define MOST_CHAINS (SLOTS / 4)
#define INHERITED_SLOT 2

// Of one CU in one chain.
typedef struct {
    Choice best;
    // Whether the last round found something better, and the motion that it started from.
    int moved;
    Motion left;
    // Where the CU is. All CUs are alike in this, but as a group's own values they would spill AMD's registers.
    short chain;
    short number;
} Progress;

// 10 KiB of local memory.
typedef struct {
    Progress chains[MOST_CHAINS][64];
    Choice of_list[2][64];
    // The number of the last round after which some CU may still descend.
    int unsettled;
} Refinement;

// What all CUs do in a round of a chain.
typedef struct {
    int chain;
    int number;
    int list;
    int distance;
} Round;

INLINE int rounds_in_chain(const Ctu *ctu, int chain) {
    global const Request *request = ctu->request;
    return chain < request->targets ? (request->depth ? 3 : 5) + 2 * request->thorough
            : request->list_sizes[1] == 0 ? 1
            : request->thorough ? 9 : 5;
}

// How many chains run side by side, from this one on.
INLINE int chains_at(const Ctu *ctu, int chain) {
    return ctu->request->thorough ? 1 : clamp(ctu->request->targets - chain, 1, MOST_CHAINS);
}

// The first reference index of a target in a list, or -1.
INLINE int ref_idx_in(const Ctu *ctu, int list, int target) {
    for (int ref_idx = 0; ref_idx < ctu->request->list_sizes[list]; ref_idx++) {
        if (ctu->request->lists[list][ref_idx] == target) {
            return ref_idx;
        }
    }
    return -1;
}

INLINE Round round_of(const Ctu *ctu, int chain, int number) {
    int descent = max(0, number - 1) >> 1;
    bool single = chain < ctu->request->targets;
    Round round = {
        chain,
        number,
        single ? ref_idx_in(ctu, 0, chain) < 0 : 1 - (descent & 1),
        single ? 2 << ctu->request->depth << ctu->request->thorough >> descent : 1 << mv_shift(ctu)
    };
    return round;
}

INLINE int start_vector(const Ctu *ctu, Node node, int target) {
    int whole = start_vectors(ctu, target)[fields_at(ctu, node) / FIELDS];
    return allowed_scaled(ctu, 4 * mv_x(whole), 4 * mv_y(whole), ctu->request->distances[target],
                          ctu->request->start_distances[target]);
}

// What vectors are priced against.
INLINE int vector_predictor(const Ctu *ctu, global const CuState *cus, Node node, int target) {
    return is_inside(ctu, parent_of(node)) ? cus[node_index(parent_of(node))].vectors[target]
                                           : start_vector(ctu, node, target);
}

INLINE int first_pass_rate(const Ctu *ctu, global const CuState *cus, Node node, Motion motion) {
    int rate = COST_MOTION;
    for (int list = 0; list < 2; list++) {
        int ref_idx = ref_idx_of(motion, list);
        if (ref_idx >= 0) {
            int predictor = vector_predictor(ctu, cus, node, ctu->request->lists[list][ref_idx]);
            rate += COST_REFERENCE * ref_idx + vector_rate(ctu, mv_of(motion, list), predictor);
        }
    }
    return rate;
}

// The predictor, the analysis's vector, zero, and that of depth's texture or else of the temporal candidate.
INLINE Motion first_single(const Ctu *ctu, global const CuState *cus, Node node, Round round, int slot) {
    int ref_idx = ref_idx_in(ctu, round.list, round.chain);
    int predictor = vector_predictor(ctu, cus, node, round.chain);
    int start = start_vector(ctu, node, round.chain);
    int mv = slot == 0 ? predictor : slot == 1 ? start : 0;
    if (slot == 3) {
        int middle = 1 << (node.log2_size - 1);
        Motion lent = ctu->request->depth
                ? motion_of_guide(ctu, node_x(ctu, node) + middle, node_y(ctu, node) + middle)
                : temporal_motion(ctu, node);
        mv = ref_idx_of(lent, round.list) == ref_idx ? mv_of(lent, round.list) : 0;
    }
    // A repeat would lose the tie.
    bool repeated = (slot > 0 && mv == predictor) || (slot > 1 && mv == start) || (slot == 3 && mv == 0);
    return repeated ? motion_of(0, 0, EMPTY) : with_vector(motion_of(0, 0, 0), round.list, ref_idx, mv);
}

// The best of each list, the parent's pair, and inherited motion.
INLINE Motion first_pair(const Ctu *ctu, global const CuState *cus, Node node, local const Refinement *state,
                         int slot) {
    if (slot >= INHERITED_SLOT || ctu->request->list_sizes[1] == 0) {
        return motion_of(0, 0, slot == INHERITED_SLOT && ctu->request->has_inherited ? 0 : EMPTY);
    }
    if (slot == 0) {
        Motion second = state->of_list[1][node.n].motion;
        return with_vector(state->of_list[0][node.n].motion, 1, ref_idx_of(second, 1), second.mv1);
    }
    return is_inside(ctu, parent_of(node)) ? cus[node_index(parent_of(node))].bi.motion : motion_of(0, 0, EMPTY);
}

// Whether a CU takes the steps of a round of descent.
INLINE bool descends(const Ctu *ctu, global const CuState *cus, Node node, local const Progress *progress,
                     Round round) {
    bool moving = (round.number & 1) != 0 || progress->moved;
    if (!moving || ctu->request->thorough) {
        return moving;
    }
    Choice best = progress->best;
    if (best.error < COST_MATCHED) {
        return false;
    }
    if (round.chain == ctu->request->targets) {
        int single = choice_cost(cus[node_index(node)].uni, node.log2_size);
        return choice_cost(best, node.log2_size) <= single + COST_PAIR_MARGIN;
    }
    // The parent's vector has been refined already, so it needs the finest steps alone.
    return round.number > 1 || ctu->request->depth || !is_inside(ctu, parent_of(node))
            || mv_of(best.motion, round.list) != vector_predictor(ctu, cus, node, round.chain);
}

// A step back is not measured, nor one whose rate alone would lose.
INLINE Motion next_step(const Ctu *ctu, global const CuState *cus, Node node, local const Progress *progress,
                        Round round, int slot) {
    Choice best = progress->best;
    int centre = mv_of(best.motion, round.list);
    int mv = allowed(ctu, mv_x(centre) + step_x(slot) * round.distance, mv_y(centre) + step_y(slot) * round.distance);
    Motion step = with_vector(best.motion, round.list, ref_idx_of(best.motion, round.list), mv);
    bool hopeless = ((round.number & 1) == 0 && same_motion(step, progress->left))
            || first_pass_rate(ctu, cus, node, step) >= choice_cost(best, node.log2_size);
    return motion_of(step.mv0, step.mv1, hopeless ? EMPTY : step.refs);
}

INLINE Motion next_trial(const Ctu *ctu, global const CuState *cus, Node node, local const Refinement *state,
                         int side, int slot) {
    local const Progress *progress = &state->chains[side][node.n];
    Round round = round_of(ctu, progress->chain, progress->number);
    if (!cus[node_index(node)].searched || (round.number > 0 && !descends(ctu, cus, node, progress, round))) {
        return motion_of(0, 0, EMPTY);
    }
    return round.number > 0 ? next_step(ctu, cus, node, progress, round, slot)
            : round.chain < ctu->request->targets ? first_single(ctu, cus, node, round, slot)
            : first_pair(ctu, cus, node, state, slot);
}

// Takes the slots [first, end), and returns whether the CU may descend further.
INLINE bool take_round(const Ctu *ctu, global CuState *cus, Node node, local Progress *progress,
                       local const Trials *trials, int first, int end) {
    Choice best = progress->best;
    for (int slot = first; slot < end; slot++) {
        Motion motion = trials->motions[slot][node.n];
        int error = cost_of_sum(ctu, trials->sums[slot][node.n]);
        if (motion.refs == 0) {
            cus[node_index(node)].inherited_error = error;
        } else if (motion.refs != EMPTY) {
            Choice trial = choice_of(motion, error, first_pass_rate(ctu, cus, node, motion));
            best = cheaper_choice(best, trial, node.log2_size);
        }
    }
    progress->moved = !same_motion(best.motion, progress->best.motion);
    progress->number++;
    progress->left = progress->best.motion;
    progress->best = best;
    return ctu->request->thorough || best.error >= COST_MATCHED;
}

INLINE void offer_to_list(const Ctu *ctu, global const CuState *cus, Node node, local Choice *of_list, int list,
                          int target, int error) {
    int ref_idx = ref_idx_in(ctu, list, target);
    if (ref_idx >= 0) {
        Motion motion = with_vector(motion_of(0, 0, 0), list, ref_idx, cus[node_index(node)].vectors[target]);
        Choice offered = choice_of(motion, error, first_pass_rate(ctu, cus, node, motion));
        *of_list = cheaper_choice(*of_list, offered, node.log2_size);
    }
}

INLINE void end_chain(const Ctu *ctu, global CuState *cus, Node node, local Refinement *state, int side) {
    global CuState *cu = cus + node_index(node);
    int chain = state->chains[side][node.n].chain;
    Choice best = state->chains[side][node.n].best;
    if (chain < ctu->request->targets) {
        cu->vectors[chain] = best.motion.mv0 | best.motion.mv1;
        cu->uni = cheaper_choice(cu->uni, best, node.log2_size);
        for (int list = 0; list < 2; list++) {
            offer_to_list(ctu, cus, node, &state->of_list[list][node.n], list, chain, best.error);
        }
    } else {
        cu->bi = best;
    }
}

// Returns whether the CU is to be searched. The parts of one that is predicted well are not.
INLINE bool open_square(const Ctu *ctu, global CuState *cus, Node node, local Refinement *state) {
    bool searched = is_inside(ctu, node);
    if (is_inside(ctu, parent_of(node))) {
        global const CuState *parent = cus + node_index(parent_of(node));
        int least = min(parent->inherited_error, min(parent->uni.error, parent->bi.error));
        searched = parent->searched && least >= (ctu->request->thorough ? COST_QUIET_IF_THOROUGH : COST_QUIET)
                && allows_split(ctu, parent_of(node));
    }
    global CuState *cu = cus + node_index(node);
    cu->searched = searched;
    cu->uni = cu->bi = cu->merge = NO_CHOICE;
    cu->inherited_error = NONE;
    state->of_list[0][node.n] = state->of_list[1][node.n] = NO_CHOICE;
    return searched;
}

kernel void refine_vectors(SEARCH_ARGUMENTS, global CuState *all_squares) {
    local uint source[SOURCE_WORDS];
    local Trials trials;
    local Refinement state;
    local int searched[7];
    Ctu ctu = CTU_OF(GROUP);
    global CuState *cus = all_squares + ctu.tile * BLOCKS;
    load_source(&ctu, source);
    FOR_EACH(log2_size, 7) {
        searched[log2_size] = 0;
    }
    for (int log2_size = 6; log2_size >= 3; log2_size--) {
        int count = nodes_of_size(log2_size);
        SYNC_ALL;
        FOR_EACH(n, count) {
            if (open_square(&ctu, cus, node_of(log2_size, n), &state)) {
                atomic_inc(searched + log2_size);
            }
        }
        SYNC_ALL;
        int chains = searched[log2_size] > 0 && request->targets > 0 ? request->targets + 1 : 0;
        for (int chain = 0; chain < chains; chain += chains_at(&ctu, chain)) {
            int sides = chains_at(&ctu, chain);
            FOR_EACH(i, 64 * sides) {
                local Progress *progress = &state.chains[i >> 6][i & 63];
                progress->best = NO_CHOICE;
                progress->chain = chain + (i >> 6);
                progress->number = 0;
                if (i == 0) {
                    state.unsettled = -1;
                }
            }
            SYNC_ALL;
            for (int number = 0; number < rounds_in_chain(&ctu, chain) && state.unsettled == number - 1; number++) {
                int log2_slots = number > 0 && request->thorough ? 3 : 2;
                FOR_EACH(i, count * sides << log2_slots) {
                    Node node = node_of(log2_size, i & (count - 1));
                    int slot = i >> (12 - 2 * log2_size);
                    put_trial(&trials, slot, node.n, next_trial(&ctu, cus, node, &state, slot >> log2_slots,
                                                                slot & ((1 << log2_slots) - 1)));
                }
                measure_trials(&ctu, source, cus, &trials, log2_size, sides << log2_slots);
                FOR_EACH(i, count * sides) {
                    Node node = node_of(log2_size, i & (count - 1));
                    int side = i >> (12 - 2 * log2_size);
                    if (cus[node_index(node)].searched
                            && take_round(&ctu, cus, node, &state.chains[side][node.n], &trials, side << log2_slots,
                                          (side + 1) << log2_slots)) {
                        atomic_max(&state.unsettled, number);
                    }
                }
                SYNC_ALL;
            }
            // Without this PoCL sends all work-items the way of the first.
            SYNC_ALL;
            FOR_EACH(n, count) {
                Node node = node_of(log2_size, n);
                for (int side = 0; side < sides && cus[node_index(node)].searched; side++) {
                    end_chain(&ctu, cus, node, &state, side);
                }
            }
            SYNC_ALL;
        }
    }
}
