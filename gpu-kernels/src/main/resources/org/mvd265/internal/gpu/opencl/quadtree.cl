// Adds up the cost of each CU in four, from the smallest CUs up. A work-group takes a CTU.

// That of a CU which was not searched is 0.
INLINE int least_cost(global const int *fields) {
    int whole = min(min(fields[FIELD_INTER_COST], fields[FIELD_INTRA_COST]), fields[FIELD_WEDGELET] >> WEDGELET_BITS);
    return min(whole, fields[FIELD_SPLIT_COST]);
}

kernel void price_quadtree(SEARCH_ARGUMENTS, global const CuState *all_squares, global int *proposal) {
    Ctu ctu = CTU_OF(GROUP);
    for (int log2_size = 4; log2_size <= 6; log2_size++) {
        FOR_EACH(n, nodes_of_size(log2_size)) {
            Node node = node_of(log2_size, n);
            if (has_quarters(all_squares + ctu.tile * BLOCKS, node)) {
                int cost = COST_SPLIT;
                for (int quarter = 0; quarter < 4; quarter++) {
                    cost += least_cost(proposal + fields_at(&ctu, quarter_of(node, quarter)));
                }
                proposal[fields_at(&ctu, node) + FIELD_SPLIT_COST] = cost;
            }
        }
        SYNC_ALL;
    }
}
