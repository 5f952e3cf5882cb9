// Prices each CU as skipped, as inter with a residual, and as two halves. A work-group takes one size in a CTU.

// Starts a CU's fields, and returns whether a residual is worth trying.
INLINE bool write_motion(const Ctu *ctu, global const CuState *cu, int log2_size, global int *fields) {
    for (int i = 0; i < FIELDS; i++) {
        fields[i] = 0;
    }
    if (!cu->searched) {
        return false;
    }
    Choice uni = cu->uni;
    Choice bi = cu->bi;
    Choice own = cheaper_choice(uni, bi, log2_size);
    fields[FIELD_UNI_MV] = uni.motion.mv0 | uni.motion.mv1;
    fields[FIELD_BI_MV] = bi.motion.mv0;
    fields[FIELD_BI_MV + 1] = bi.motion.mv1;
    fields[FIELD_REFS] = uni.motion.refs | bi.motion.refs << 8 | is_bi(own.motion) << 28
            | (cu->merge.motion.refs == 0) << 29;
    fields[FIELD_UNI_ERROR] = uni.error;
    fields[FIELD_BI_ERROR] = bi.error;
    fields[FIELD_MERGE_COST] = min(NONE, cu->merge.error + cu->merge.rate);
    fields[FIELD_MOTION_COST] = min(NONE, own.error + own.rate);
    fields[FIELD_INTER_COST] = min(fields[FIELD_MERGE_COST], fields[FIELD_MOTION_COST]);
    fields[FIELD_INTRA_COST] = NONE;
    fields[FIELD_SPLIT_COST] = NONE;
    fields[FIELD_WEDGELET] = MAX_WEDGELET_COST << WEDGELET_BITS;
    int error = best_choice(cu, log2_size).error;
    return error >= worth(ctu, COST_WORTH_CODING, log2_size) && error != NONE;
}

INLINE void subtract_word(uint source, uint predicted, local short *residual) {
    UNROLL for (int k = 0; k < 4; k++) {
        residual[k] = byte_of(source, k) - byte_of(predicted, k);
    }
}

INLINE void subtract_prediction(const Ctu *ctu, global const CuState *cus, int log2_size, int n,
                                local short *samples) {
    Node block = node_of(3, n);
    Motion best = best_choice(cus + node_index(node_over(log2_size, n)), log2_size).motion;
    Prediction prediction = prediction_of(ctu, block, motion_of_block(ctu, cus, log2_size, n, best));
    for (int y = 0; y < 8; y++) {
        global const uint *source =
                source_plane(ctu) + ((node_y(ctu, block) + y) * ctu->size.x + node_x(ctu, block)) / 4;
        local short *residual = samples + (y_in_ctu(block) + y) * RESIDUAL_STRIDE + x_in_ctu(block);
        Eight row = predicted_row(&prediction, y);
        subtract_word(source[0], row.left, residual);
        subtract_word(source[1], row.right, residual + 4);
    }
}

kernel void price_inter(SEARCH_ARGUMENTS, global const CuState *all_squares, global int *proposal) {
    local Residuals residuals;
    local int any;
    Ctu ctu = CTU_OF(GROUP / 4);
    int log2_size = 3 + GROUP % 4;
    global const CuState *cus = all_squares + ctu.tile * BLOCKS;
    // The largest CU has four transform blocks.
    Blocks blocks = {min(log2_size, 5), min(log2_size, 5), 0, 0};
    int parts = log2_size == 6 ? 4 : 1;
    FOR_EACH(i, 1) {
        any = 0;
    }
    SYNC;
    FOR_EACH(n, nodes_of_size(log2_size)) {
        Node node = node_of(log2_size, n);
        bool wanted = write_motion(&ctu, cus + node_index(node), log2_size, proposal + fields_at(&ctu, node));
        for (int part = 0; part < parts; part++) {
            residuals.wanted[n + part] = wanted;
        }
        atomic_or(&any, wanted);
    }
    SYNC;
    if (!any) {
        return;
    }
    load_matrix(&residuals);
    FOR_EACH(n, 64) {
        if (residuals.wanted[node_over(blocks.log2_grid, n).n]) {
            subtract_prediction(&ctu, cus, log2_size, n, residuals.samples);
        }
    }
    price_residuals(&ctu, &residuals, blocks);
    FOR_EACH(n, nodes_of_size(log2_size)) {
        Node node = node_of(log2_size, n);
        if (residuals.wanted[n]) {
            int cost = best_choice(cus + node_index(node), log2_size).rate;
            for (int part = 0; part < parts; part++) {
                cost += residuals.cost[n + part];
            }
            global int *least = proposal + fields_at(&ctu, node) + FIELD_INTER_COST;
            *least = min(*least, cost);
        }
    }
}

// Each quarter tries the motion of itself, of the quarters beside and above or below it, and of the whole.
INLINE int slot_of_lender(int quarter, int lender) {
    return lender == WHOLE ? 3 : quarter ^ lender;
}

INLINE Node lender_node(Node node, int lender) {
    return lender == WHOLE ? node : quarter_of(node, lender);
}

// A motion that its CU merges is taken to merge in a half too.
INLINE int lent_rate(global const CuState *cus, Node owner) {
    global const CuState *cu = cus + node_index(owner);
    Choice own = explicit_choice(cu, owner.log2_size);
    return same_motion(cu->merge.motion, own.motion) ? cu->merge.rate : own.rate - COST_HALVES;
}

// Each half takes the motion of one of its two quarters, or that of the whole.
INLINE void write_halves(const Ctu *ctu, global const CuState *cus, Node node, local const Trials *trials,
                         global int *fields) {
    int whole = choice_cost(best_choice(cus + node_index(node), node.log2_size), node.log2_size);
    for (int direction = 0; direction < 2; direction++) {
        int error = 0;
        int rate = COST_HALVES;
        for (int side = 0; side < 2; side++) {
            int first = direction == 0 ? 2 * side : side;
            int second = first + 1 + direction;
            int best = 0;
            int best_error = NONE;
            int best_rate = 0;
            for (int i = 0; i < 3; i++) {
                int lender = i == 0 ? WHOLE : i == 1 ? first : second;
                int own_error = cost_of_sum(ctu, trials->sums[slot_of_lender(first, lender)][4 * node.n + first])
                        + cost_of_sum(ctu, trials->sums[slot_of_lender(second, lender)][4 * node.n + second]);
                int own_rate = lent_rate(cus, lender_node(node, lender));
                if (own_error + own_rate < best_error + best_rate) {
                    best = lender;
                    best_error = own_error;
                    best_rate = own_rate;
                }
            }
            fields[FIELD_REFS] |= best << (16 + 3 * (2 * direction + side));
            error += best_error;
            rate += best_rate;
        }
        fields[FIELD_HALVES_GAIN + direction] = whole - discounted(error, node.log2_size) - rate;
    }
}

INLINE bool has_quarters(global const CuState *cus, Node node) {
    return cus[node_index(node)].searched && cus[node_index(quarter_of(node, 0))].searched;
}

kernel void price_halves(SEARCH_ARGUMENTS, global const CuState *all_squares, global int *proposal) {
    local uint source[SOURCE_WORDS];
    local Trials trials;
    Ctu ctu = CTU_OF(GROUP / 3);
    int log2_size = 4 + GROUP % 3;
    global const CuState *cus = all_squares + ctu.tile * BLOCKS;
    load_source(&ctu, source);
    FOR_EACH(i, 16 * nodes_of_size(log2_size)) {
        Node node = node_of(log2_size, i >> 4);
        int quarter = i & 3;
        int slot = i >> 2 & 3;
        Node owner = lender_node(node, slot == 3 ? WHOLE : quarter ^ slot);
        Motion motion = motion_of(0, 0, EMPTY);
        if (has_quarters(cus, node)) {
            motion = explicit_choice(cus + node_index(owner), owner.log2_size).motion;
        }
        put_trial(&trials, slot, 4 * node.n + quarter, motion);
    }
    measure_trials(&ctu, source, cus, &trials, log2_size - 1, 4);
    FOR_EACH(n, nodes_of_size(log2_size)) {
        Node node = node_of(log2_size, n);
        if (has_quarters(cus, node)) {
            write_halves(&ctu, cus, node, &trials, proposal + fields_at(&ctu, node));
        }
    }
}
