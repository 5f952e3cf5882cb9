// Motion homogeneity. A work-group takes a CTU, and its work-items the 8x8 blocks of the CTU and its 14 neighbours.

#define MEMBERS 15

// Column, row and weight of the CTU itself, then of 4 spatial, 5 temporal and 5 inter-view neighbours.
constant char NEIGHBOURHOOD[MEMBERS][3] = {
    {0, 0, 0}, {-1, 0, 10}, {-1, -1, 10}, {0, -1, 10}, {1, -1, 10},
    {0, 0, 5}, {-1, 0, 5}, {1, 0, 5}, {0, -1, 5}, {0, 1, 5},
    {0, 0, 7}, {-1, 0, 7}, {1, 0, 7}, {0, -1, 7}, {0, 1, 7}
};

// The ith vector of the neighbourhood in 1/256 sample per picture, with a third component that is 0 if it is missing.
INLINE int3 scaled_vector(global const int *fields, constant char *member, int field, int2 size, int block) {
    global const int *vectors = fields + field * (1 + tiles_in(size) * BLOCKS);
    int distance = *vectors++;
    int2 corner = tile_corner(size.x, GROUP % tiles_in(size));
    int2 at = corner + (int2)(member[0], member[1]) * TILE + (int2)(block_x(block), block_y(block));
    if (distance == 0 || at.x < 0 || at.y < 0 || at.x >= size.x || at.y >= size.y) {
        return (int3)(0);
    }
    int mv = vectors[block_index(size.x, 3, at.x, at.y)];
    return (int3)(((int2)(mv_x(mv), mv_y(mv)) * (65536 / distance) + 128) >> 8, 1);
}

INLINE void add_to(local int *sums, int3 value) {
    atomic_add(sums, value.x);
    atomic_add(sums + 1, value.y);
    atomic_add(sums + 2, value.z);
}

// For each picture, `input` holds the current, temporal and inter-view field: its distance, 0 if it is missing, then
// its vectors.
kernel void homogeneity(global const int *input, int2 size, global int *values) {
    global const int *fields = input + GROUP / tiles_in(size) * 3 * (1 + tiles_in(size) * BLOCKS);
    // x, y and count of the weighted neighbours, of the CTU itself, and of the deviations.
    local int sums[3][3];
    FOR_EACH(i, 9) {
        sums[i / 3][i % 3] = 0;
    }
    SYNC;
    int2 mean = 0;
    for (int pass = 0; pass < 2; pass++) {
        int3 all = 0;
        int3 own = 0;
        FOR_EACH(i, MEMBERS * 64) {
            int member = i / 64;
            int3 vector = scaled_vector(fields, NEIGHBOURHOOD[member], member / 5, size, i % 64);
            all += pass == 0 ? vector * (int)NEIGHBOURHOOD[member][2]
                             : (int3)(convert_int2(abs(vector.xy - mean)), 1) * vector.z;
            own += member == 0 ? vector : (int3)(0);
        }
        add_to(sums[2 * pass], all);
        if (pass == 0) {
            add_to(sums[1], own);
        }
        SYNC;
        local int *weighted = sums[sums[0][2] > 0 ? 0 : 1];
        mean = (int2)(weighted[0], weighted[1]) / weighted[2];
    }
    if (get_local_id(0) == 0) {
        values[GROUP] = sums[2][0] / sums[2][2] + sums[2][1] / sums[2][2];
    }
}
