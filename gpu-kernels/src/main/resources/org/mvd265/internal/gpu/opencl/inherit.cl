// Stands in for the merge candidates that come from coded pictures: temporal, inter-view and from the texture.

// Whether the quadtree limitation lets a CU be divided.
INLINE bool allows_split(const Ctu *ctu, Node node) {
    return !(ctu->request->limited && ctu->request->has_inherited)
            || coded_block(ctu->inherited, ctu->size, node_x(ctu, node), node_y(ctu, node))[2] >> 16 < node.log2_size;
}

INLINE Motion temporal_motion(const Ctu *ctu, Node node) {
    Motion motion = motion_of(0, 0, 0);
    if (!ctu->request->has_collocated) {
        return motion;
    }
    int middle = 1 << (node.log2_size - 1);
    global const int *block = coded_block(
            ctu->collocated, ctu->size, (node_x(ctu, node) + middle) & ~15, (node_y(ctu, node) + middle) & ~15);
    for (int list = 0; list < 2 && ctu->request->list_sizes[list] > 0; list++) {
        int theirs = coded_distance(block, list) == UNUSED ? 1 - list : list;
        int span = coded_distance(block, theirs);
        int wanted = ref_distance(ctu, list, 0);
        if (span != UNUSED && span != 0 && wanted != 0) {
            int mv = allowed_scaled(ctu, mv_x(block[theirs]), mv_y(block[theirs]), wanted, span);
            motion = with_vector(motion, list, 0, mv);
        }
    }
    return motion;
}

// The motion that the inherited picture has at a position, as far as this picture has the same references.
INLINE Motion motion_of_guide(const Ctu *ctu, int x, int y) {
    Motion motion = motion_of(0, 0, 0);
    for (int list = 0; list < 2 && ctu->request->has_inherited; list++) {
        global const int *block = coded_block(ctu->inherited, ctu->size, x, y);
        for (int ref_idx = ctu->request->list_sizes[list] - 1; ref_idx >= 0; ref_idx--) {
            if (ref_distance(ctu, list, ref_idx) == coded_distance(block, list)) {
                motion = with_vector(motion, list, ref_idx, allowed(ctu, mv_x(block[list]), mv_y(block[list])));
            }
        }
    }
    return motion;
}

// The CU's own vector into the other view stands in for the one that its neighbours will give.
INLINE int whole_disparity(const Ctu *ctu, global const CuState *cu) {
    for (int target = 0; target < ctu->request->targets && !ctu->request->depth; target++) {
        if (ctu->request->distances[target] == 0) {
            return (mv_x(cu->vectors[target]) + 2) >> 2;
        }
    }
    return 0;
}

// The motion of the nth 8x8 block, in a CU that has this motion. A sub-block that inherits none stands still.
INLINE Motion motion_of_block(const Ctu *ctu, global const CuState *cus, int log2_size, int n, Motion motion) {
    if (motion.refs != 0) {
        return motion;
    }
    Node part = node_over(min(log2_size, ctu->request->log2_sub_pb_size), n);
    int middle = 1 << (part.log2_size - 1);
    int shift = whole_disparity(ctu, cus + node_index(node_over(log2_size, n)));
    Motion found = motion_of_guide(ctu, node_x(ctu, part) + middle + shift, node_y(ctu, part) + middle);
    found.refs = max(found.refs, 1);
    return found;
}
