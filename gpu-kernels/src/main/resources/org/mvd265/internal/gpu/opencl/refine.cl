// The first pass: finds each square's own vectors, from the largest square down. A work-group takes a CTU.
//
// A size is searched in chains of rounds: a chain for each target, one for both lists, and one for inherited motion.
// A chain starts from a few candidates. Then it descends, by two rounds at each distance.

typedef struct {
    Choice best;
    Choice of_list0;
    Choice of_list1;
    // Whether the last round found something better, and the motion that it started from.
    int moved;
    Motion left;
    // Where the square is. All squares are alike in this, but as a group's own values they would spill AMD's registers.
    int chain;
    int number;
} Progress;

// What all squares do in a round.
typedef struct {
    int chain;
    int number;
    int list;
    int distance;
} Round;

INLINE int rounds_in_chain(const Ctu *ctu, int chain) {
    global const Request *request = ctu->request;
    return chain < request->targets ? (request->depth ? 3 : 5) + 2 * request->thorough
            : chain == request->targets ? (request->list_sizes[1] == 0 ? 0 : request->thorough ? 9 : 5)
            : request->has_inherited && request->targets > 0;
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
INLINE int vector_predictor(const Ctu *ctu, global const Square *squares, Node node, int target) {
    return is_inside(ctu, parent_of(node)) ? squares[node_index(parent_of(node))].vectors[target]
                                           : start_vector(ctu, node, target);
}

INLINE int first_pass_rate(const Ctu *ctu, global const Square *squares, Node node, Motion motion) {
    int rate = COST_MOTION;
    for (int list = 0; list < 2; list++) {
        int ref_idx = ref_idx_of(motion, list);
        if (ref_idx >= 0) {
            int predictor = vector_predictor(ctu, squares, node, ctu->request->lists[list][ref_idx]);
            rate += COST_REFERENCE * ref_idx + vector_rate(ctu, mv_of(motion, list), predictor);
        }
    }
    return rate;
}

// The predictor, the analysis's vector, zero, and that of depth's texture or else of the temporal candidate.
INLINE Motion first_single(const Ctu *ctu, global const Square *squares, Node node, Round round, int slot) {
    int ref_idx = ref_idx_in(ctu, round.list, round.chain);
    int predictor = vector_predictor(ctu, squares, node, round.chain);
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

// The best of each list, and the parent's pair.
INLINE Motion first_pair(const Ctu *ctu, global const Square *squares, Node node, local const Progress *progress,
                         int slot) {
    if (slot == 0) {
        Motion second = progress->of_list1.motion;
        return with_vector(progress->of_list0.motion, 1, ref_idx_of(second, 1), second.mv1);
    }
    return slot == 1 && is_inside(ctu, parent_of(node)) ? squares[node_index(parent_of(node))].bi.motion
                                                        : motion_of(0, 0, EMPTY);
}

// Whether a square takes the steps of a round of descent.
INLINE bool descends(const Ctu *ctu, global const Square *squares, Node node, local const Progress *progress,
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
        int single = choice_cost(squares[node_index(node)].uni, node.log2_size);
        return choice_cost(best, node.log2_size) <= single + COST_PAIR_MARGIN;
    }
    // The parent's vector has been refined already, so it needs the finest steps alone.
    return round.number > 1 || ctu->request->depth || !is_inside(ctu, parent_of(node))
            || mv_of(best.motion, round.list) != vector_predictor(ctu, squares, node, round.chain);
}

// A step back is not measured, nor one whose rate alone would lose.
INLINE Motion next_step(const Ctu *ctu, global const Square *squares, Node node, local const Progress *progress,
                        Round round, int slot) {
    Choice best = progress->best;
    int centre = mv_of(best.motion, round.list);
    int mv = allowed(ctu, mv_x(centre) + step_x(slot) * round.distance, mv_y(centre) + step_y(slot) * round.distance);
    Motion step = with_vector(best.motion, round.list, ref_idx_of(best.motion, round.list), mv);
    bool hopeless = ((round.number & 1) == 0 && same_motion(step, progress->left))
            || first_pass_rate(ctu, squares, node, step) >= choice_cost(best, node.log2_size);
    return motion_of(step.mv0, step.mv1, hopeless ? EMPTY : step.refs);
}

INLINE Motion next_trial(const Ctu *ctu, global const Square *squares, Node node, local const Progress *progress,
                         Round round, int slot) {
    if (!squares[node_index(node)].searched || (round.number > 0 && !descends(ctu, squares, node, progress, round))) {
        return motion_of(0, 0, EMPTY);
    }
    if (round.number > 0) {
        return next_step(ctu, squares, node, progress, round, slot);
    }
    return round.chain < ctu->request->targets ? first_single(ctu, squares, node, round, slot)
            : round.chain == ctu->request->targets ? first_pair(ctu, squares, node, progress, slot)
            : motion_of(0, 0, slot == 0 ? 0 : EMPTY);
}

INLINE void take_round(const Ctu *ctu, global const Square *squares, Node node, local Progress *progress,
                       local const Trials *trials, int slots) {
    Choice best = progress->best;
    for (int slot = 0; slot < slots; slot++) {
        Motion motion = trials->motions[slot][node.n];
        if (motion.refs != EMPTY) {
            int error = cost_of_sum(ctu, trials->sums[slot][node.n]);
            Choice trial = choice_of(motion, error, first_pass_rate(ctu, squares, node, motion));
            best = cheaper_choice(best, trial, node.log2_size);
        }
    }
    progress->moved = !same_motion(best.motion, progress->best.motion);
    progress->number++;
    progress->left = progress->best.motion;
    progress->best = best;
}

INLINE void offer_to_list(const Ctu *ctu, global const Square *squares, Node node, local Choice *of_list, int list,
                          int target, int error) {
    int ref_idx = ref_idx_in(ctu, list, target);
    if (ref_idx >= 0) {
        Motion motion = with_vector(motion_of(0, 0, 0), list, ref_idx, squares[node_index(node)].vectors[target]);
        Choice offered = choice_of(motion, error, first_pass_rate(ctu, squares, node, motion));
        *of_list = cheaper_choice(*of_list, offered, node.log2_size);
    }
}

INLINE void end_chain(const Ctu *ctu, global Square *squares, Node node, local Progress *progress, int chain) {
    global Square *square = squares + node_index(node);
    Choice best = progress->best;
    progress->best = NO_CHOICE;
    progress->number = 0;
    if (chain < ctu->request->targets) {
        square->vectors[chain] = best.motion.mv0 | best.motion.mv1;
        square->uni = cheaper_choice(square->uni, best, node.log2_size);
        offer_to_list(ctu, squares, node, &progress->of_list0, 0, chain, best.error);
        offer_to_list(ctu, squares, node, &progress->of_list1, 1, chain, best.error);
    } else if (chain == ctu->request->targets) {
        square->bi = best;
    } else {
        square->inherited_error = best.error;
    }
}

// Returns whether the square is to be searched. The parts of one that is predicted well are not.
INLINE bool open_square(const Ctu *ctu, global Square *squares, Node node, local Progress *progress) {
    bool searched = is_inside(ctu, node);
    if (is_inside(ctu, parent_of(node))) {
        global const Square *parent = squares + node_index(parent_of(node));
        int least = min(parent->inherited_error, min(parent->uni.error, parent->bi.error));
        searched = parent->searched && least >= (ctu->request->thorough ? COST_QUIET_IF_THOROUGH : COST_QUIET)
                && allows_split(ctu, parent_of(node));
    }
    global Square *square = squares + node_index(node);
    square->searched = searched;
    square->uni = square->bi = square->merge = NO_CHOICE;
    square->inherited_error = NONE;
    progress->best = progress->of_list0 = progress->of_list1 = NO_CHOICE;
    progress->chain = progress->number = 0;
    return searched;
}

kernel void refine_vectors(SEARCH_ARGUMENTS, global Square *all_squares) {
    local uint source[SOURCE_WORDS];
    local Trials trials;
    local Progress progress[64];
    local int searched[7];
    Ctu ctu = CTU_OF(GROUP);
    global Square *squares = all_squares + ctu.tile * BLOCKS;
    load_source(&ctu, source);
    FOR_EACH(log2_size, 7) {
        searched[log2_size] = 0;
    }
    for (int log2_size = 6; log2_size >= 3; log2_size--) {
        int count = nodes_of_size(log2_size);
        SYNC_ALL;
        FOR_EACH(n, count) {
            if (open_square(&ctu, squares, node_of(log2_size, n), progress + n)) {
                atomic_inc(searched + log2_size);
            }
        }
        SYNC_ALL;
        int chains = searched[log2_size] > 0 ? request->targets + 2 : 0;
        for (int chain = 0; chain < chains; chain++) {
            int rounds = rounds_in_chain(&ctu, chain);
            for (int number = 0; number < rounds; number++) {
                int slots = number > 0 && request->thorough ? 8 : 4;
                FOR_EACH(i, count * slots) {
                    int n = i & (count - 1);
                    int slot = i >> (12 - 2 * log2_size);
                    Node node = node_of(log2_size, n);
                    Round round = round_of(&ctu, progress[n].chain, progress[n].number);
                    put_trial(&trials, slot, n, next_trial(&ctu, squares, node, progress + n, round, slot));
                }
                measure_trials(&ctu, source, squares, &trials, log2_size, slots);
                FOR_EACH(n, count) {
                    Node node = node_of(log2_size, n);
                    if (squares[node_index(node)].searched) {
                        take_round(&ctu, squares, node, progress + n, &trials, slots);
                    }
                }
                SYNC_ALL;
            }
            // Without this PoCL, after a chain of no rounds, sends all work-items the way of the first.
            SYNC_ALL;
            FOR_EACH(n, count) {
                Node node = node_of(log2_size, n);
                progress[n].chain++;
                if (rounds > 0 && squares[node_index(node)].searched) {
                    end_chain(&ctu, squares, node, progress + n, chain);
                }
            }
            SYNC_ALL;
        }
    }
}
