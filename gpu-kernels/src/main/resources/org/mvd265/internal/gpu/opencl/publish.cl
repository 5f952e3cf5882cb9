// Chooses a CTU's quadtree by prediction alone, and shows its motion to the next pass. A work-group takes a CTU.

typedef struct {
    int costs[BLOCKS];
    int split[BLOCKS];
} Quadtree;

INLINE void choose_node(const Ctu *ctu, global const CuState *cus, local Quadtree *tree, Node node) {
    global const CuState *cu = cus + node_index(node);
    int whole = cu->searched ? choice_cost(best_choice(cu, node.log2_size), node.log2_size) : NONE;
    int divided = NONE;
    int first = node.log2_size > 3 ? node_index(quarter_of(node, 0)) : 0;
    if (node.log2_size > 3 && (cus[first].searched || !is_inside(ctu, node))) {
        divided = COST_SPLIT + tree->costs[first] + tree->costs[first + 1] + tree->costs[first + 2]
                + tree->costs[first + 3];
    }
    bool outside = node_x(ctu, node) >= ctu->size.x || node_y(ctu, node) >= ctu->size.y;
    tree->costs[node_index(node)] = outside ? 0 : min(whole, divided);
    tree->split[node_index(node)] = divided < whole;
}

// `field` has a motion for each 8x8 block of the picture.
kernel void publish_motion(SEARCH_ARGUMENTS, global const CuState *all_squares, global Motion *field) {
    local Quadtree tree;
    Ctu ctu = CTU_OF(GROUP);
    global const CuState *cus = all_squares + ctu.tile * BLOCKS;
    for (int log2_size = 3; log2_size <= 6; log2_size++) {
        FOR_EACH(n, nodes_of_size(log2_size)) {
            choose_node(&ctu, cus, &tree, node_of(log2_size, n));
        }
        SYNC;
    }
    FOR_EACH(n, 64) {
        Node block = node_of(3, n);
        if (is_inside(&ctu, block)) {
            int log2_size = 6;
            while (tree.split[node_index(node_over(log2_size, n))]) {
                log2_size--;
            }
            Motion best = best_choice(cus + node_index(node_over(log2_size, n)), log2_size).motion;
            field[(node_y(&ctu, block) >> 3) * (ctu.size.x >> 3) + (node_x(&ctu, block) >> 3)] =
                    motion_of_block(&ctu, cus, log2_size, n, best);
        }
    }
}
