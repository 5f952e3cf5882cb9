// What the kernels of a picture's search share: the request, motion, and the CUs of a CTU's quadtree. The Java
// package core.proposal is the reference for them all.

// The start of the host's input. Prices, start vectors and the source follow it.
typedef struct {
    int targets;
    int list_sizes[2];
    int lists[2][MAX_TARGETS];
    int distances[MAX_TARGETS];
    int start_distances[MAX_TARGETS];
    int has_collocated;
    int has_inherited;
    int log2_sub_pb_size;
    int limited;
    int warping;
    int near_levels;
    int floor_slope;
    int depth;
    int thorough;
} Request;

// Every kernel of the search starts with these. `slopes` is filled only if depth is judged by a rendered view.
#define SEARCH_ARGUMENTS \
    global const Request *request, int2 size, global const uint *target0, global const uint *target1, \
    global const uint *target2, global const uint *target3, global const uint *collocated, \
    global const uint *inherited, global const uint *slopes

// What is the same for all work-items of a group.
typedef struct {
    global const Request *request;
    int2 size;
    global const uint *target0;
    global const uint *target1;
    global const uint *target2;
    global const uint *target3;
    global const uint *collocated;
    global const uint *inherited;
    global const uint *slopes;
    int tile;
    int2 corner;
} Ctu;

#define CTU_OF(tile) \
    {request, size, target0, target1, target2, target3, collocated, inherited, slopes, tile, tile_corner(size.x, tile)}

INLINE global const int *ctu_prices(const Ctu *ctu) {
    return (global const int *)(ctu->request + 1) + 2 * ctu->tile;
}

INLINE global const int *start_vectors(const Ctu *ctu, int target) {
    return (global const int *)(ctu->request + 1) + tiles_in(ctu->size) * (2 + target * BLOCKS);
}

INLINE global const uint *source_plane(const Ctu *ctu) {
    return (global const uint *)start_vectors(ctu, ctu->request->targets);
}

INLINE int ref_distance(const Ctu *ctu, int list, int ref_idx) {
    return ctu->request->distances[ctu->request->lists[list][ref_idx]];
}

// From coded vectors to quarter samples.
INLINE int mv_shift(const Ctu *ctu) {
    return 2 * ctu->request->depth;
}

// As the class Motion: `refs` has four bits of refIdx + 1 for each list. With none, each sub-block inherits.
typedef struct {
    int mv0;
    int mv1;
    int refs;
} Motion;

INLINE Motion motion_of(int mv0, int mv1, int refs) {
    Motion motion = {mv0, mv1, refs};
    return motion;
}

INLINE int mv_of(Motion motion, int list) {
    return list == 0 ? motion.mv0 : motion.mv1;
}

INLINE int ref_idx_of(Motion motion, int list) {
    return (motion.refs >> 4 * list & 15) - 1;
}

INLINE bool is_bi(Motion motion) {
    return (motion.refs & 15) != 0 && motion.refs > 15;
}

INLINE bool same_motion(Motion a, Motion b) {
    return a.mv0 == b.mv0 && a.mv1 == b.mv1 && a.refs == b.refs;
}

INLINE Motion with_vector(Motion motion, int list, int ref_idx, int mv) {
    int refs = (motion.refs & 0xf0 >> 4 * list) | (ref_idx + 1) << 4 * list;
    return motion_of(list == 0 ? mv : motion.mv0, list == 0 ? motion.mv1 : mv, refs);
}

// The nearest vector that may be coded.
INLINE int allowed(const Ctu *ctu, int x, int y) {
    int shift = mv_shift(ctu);
    int mask = -(1 << shift);
    return make_mv(clamp((x + shift) & mask, -MAX_MV_X, MAX_MV_X), clamp((y + shift) & mask, -MAX_MV_Y, MAX_MV_Y));
}

INLINE int scaled_component(int factor, int value) {
    int magnitude = ((int)abs(factor * value) + 127) >> 8;
    return clamp(factor * value < 0 ? -magnitude : magnitude, -32768, 32767);
}

// The standard's scaling of a vector that spans the distance td to the distance tb, made codable.
INLINE int allowed_scaled(const Ctu *ctu, int x, int y, int tb, int td) {
    int factor = 256;
    if (tb != td && td != 0) {
        int span = clamp(td, -128, 127);
        factor = clamp((clamp(tb, -128, 127) * ((16384 + ((int)abs(span) >> 1)) / span) + 32) >> 6, -4096, 4095);
    }
    return allowed(ctu, scaled_component(factor, x), scaled_component(factor, y));
}

INLINE int cost_of_error(int error, int price) {
    return (int)min((long)(NONE >> 4), (long)error * price >> 16);
}

INLINE int cost_of_sum(const Ctu *ctu, int sum) {
    return cost_of_error(ctu->request->warping ? sum >> 4 : sum, ctu_prices(ctu)[0]);
}

INLINE int discounted(int cost, int log2_size) {
    int knee = COST_KNEE << (2 * log2_size - 6);
    return min(min(cost, (cost + knee) >> 1), min((cost + 5 * knee) >> 2, (cost + 21 * knee) >> 3));
}

// A threshold of 8x8 CUs at another size.
INLINE int worth(const Ctu *ctu, int threshold, int log2_size) {
    return ctu->request->thorough ? COST_WORTH_CODING : threshold << (log2_size - 3);
}

INLINE int component_rate(int difference) {
    return difference == 0 ? COST_ZERO_COMPONENT : COST_COMPONENT + COST_DOUBLING * significant_bits(abs(difference));
}

INLINE int vector_rate(const Ctu *ctu, int mv, int predictor) {
    return component_rate((mv_x(mv) - mv_x(predictor)) >> mv_shift(ctu))
            + component_rate((mv_y(mv) - mv_y(predictor)) >> mv_shift(ctu));
}

// A motion with the cost of its error and of its rate.
typedef struct {
    Motion motion;
    int error;
    int rate;
} Choice;

INLINE Choice choice_of(Motion motion, int error, int rate) {
    Choice choice = {motion, error, rate};
    return choice;
}

#define NO_CHOICE choice_of(motion_of(0, 0, 0), NONE, 0)

INLINE int choice_cost(Choice choice, int log2_size) {
    return choice.error == NONE ? NONE : discounted(choice.error, log2_size) + choice.rate;
}

// The first of two equals wins.
INLINE Choice cheaper_choice(Choice first, Choice second, int log2_size) {
    bool swap = choice_cost(second, log2_size) < choice_cost(first, log2_size);
    return choice_of(
            motion_of(swap ? second.motion.mv0 : first.motion.mv0, swap ? second.motion.mv1 : first.motion.mv1,
                      swap ? second.motion.refs : first.motion.refs),
            swap ? second.error : first.error, swap ? second.rate : first.rate);
}

// What the passes so far have found for a CU. A CTU has BLOCKS of them: from the largest size down, in z-order.
typedef struct {
    Choice uni;
    Choice bi;
    Choice merge;
    int vectors[MAX_TARGETS];
    int inherited_error;
    int searched;
} CuState;

// A CU by its size and its place in the z-order of that size.
typedef struct {
    int log2_size;
    int n;
} Node;

INLINE Node node_of(int log2_size, int n) {
    Node node = {log2_size, n};
    return node;
}

INLINE int nodes_of_size(int log2_size) {
    return 4096 >> 2 * log2_size;
}

INLINE int node_index(Node node) {
    return nodes_of_size(node.log2_size) / 3 + node.n;
}

INLINE Node parent_of(Node node) {
    return node_of(node.log2_size + 1, node.n >> 2);
}

INLINE Node quarter_of(Node node, int quarter) {
    return node_of(node.log2_size - 1, 4 * node.n + quarter);
}

// The CU of a size that holds the nth 8x8 block.
INLINE Node node_over(int log2_size, int n) {
    return node_of(log2_size, n >> (2 * log2_size - 6));
}

INLINE int even_bits(int n) {
    return (n & 1) | (n >> 1 & 2) | (n >> 2 & 4);
}

INLINE int x_in_ctu(Node node) {
    return even_bits(node.n) << node.log2_size;
}

INLINE int y_in_ctu(Node node) {
    return even_bits(node.n >> 1) << node.log2_size;
}

INLINE int node_x(const Ctu *ctu, Node node) {
    return ctu->corner.x + x_in_ctu(node);
}

INLINE int node_y(const Ctu *ctu, Node node) {
    return ctu->corner.y + y_in_ctu(node);
}

INLINE bool is_inside(const Ctu *ctu, Node node) {
    int side = 1 << node.log2_size;
    return node.log2_size <= 6 && node_x(ctu, node) + side <= ctu->size.x && node_y(ctu, node) + side <= ctu->size.y;
}

// Where a CU's fields are in the proposal.
INLINE int fields_at(const Ctu *ctu, Node node) {
    return FIELDS * (ctu->tile * BLOCKS + block_number(node.log2_size, x_in_ctu(node), y_in_ctu(node)));
}

// The cheaper way to code a CU's own vectors.
INLINE Choice explicit_choice(global const CuState *cu, int log2_size) {
    return cheaper_choice(cu->uni, cu->bi, log2_size);
}

INLINE Choice best_choice(global const CuState *cu, int log2_size) {
    return cheaper_choice(cu->merge, explicit_choice(cu, log2_size), log2_size);
}

INLINE int spread_bits(int bits) {
    int pairs = (bits | bits << 2) & 0x33;
    return (pairs | pairs << 1) & 0x55;
}

INLINE int coding_rank(int x, int y) {
    return (y >> 6) << 20 | (x >> 6) << 8 | spread_bits(y >> 2 & 15) << 1 | spread_bits(x >> 2 & 15);
}

// Whether the sample (x, y) is in the picture, and coded before the block that starts at (left, top).
INLINE bool precedes(const Ctu *ctu, int x, int y, int left, int top) {
    return x >= 0 && y >= 0 && x < ctu->size.x && y < ctu->size.y && coding_rank(x, y) < coding_rank(left, top);
}
