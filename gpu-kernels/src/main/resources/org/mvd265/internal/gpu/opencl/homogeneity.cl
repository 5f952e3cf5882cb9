// Motion homogeneity. A work-group takes a CTU, and its work-items the 8x8 blocks of the CTU and its 14 neighbours.

#define MEMBERS 15

// Column, row and weight of the CTU itself, then of 4 spatial, 5 temporal and 5 inter-view neighbours.
constant char NEIGHBOURHOOD[MEMBERS][3] = {
    {0, 0, 0}, {-1, 0, 10}, {-1, -1, 10}, {0, -1, 10}, {1, -1, 10},
    {0, 0, 5}, {-1, 0, 5}, {1, 0, 5}, {0, -1, 5}, {0, 1, 5},
    {0, 0, 7}, {-1, 0, 7}, {1, 0, 7}, {0, -1, 7}, {0, 1, 7}
};

// The ith vector of the neighbourhood in 1/256 sample per picture, with a third component that is 0 if it is missing.
int3 scaled_vector(global const int *fields, constant char *member, int field, int distance, int2 size, int block) {
    int2 corner = tile_corner(size.x, get_group_id(0));
    int2 at = corner + (int2)(member[0], member[1]) * TILE + (int2)(block_x(block), block_y(block));
    if (distance == 0 || at.x < 0 || at.y < 0 || at.x >= size.x || at.y >= size.y) {
        return (int3)(0);
    }
    int2 mv = unpack_mv(fields[field * get_num_groups(0) * BLOCKS + block_index(size.x, 3, at.x, at.y)]);
    return (int3)((mv * (65536 / distance) + 128) >> 8, 1);
}

void add_to(local int *sums, int3 value) {
    atomic_add(sums, value.x);
    atomic_add(sums + 1, value.y);
    atomic_add(sums + 2, value.z);
}

// `fields` holds the current, temporal and inter-view vectors in turn; a distance of 0 marks a missing field.
kernel void homogeneity(global const int *fields, int own_distance, int2 other_distances, int2 size,
                        global int *values) {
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
            int field = member / 5;
            int distance = field == 0 ? own_distance : field == 1 ? other_distances.x : other_distances.y;
            int3 vector = scaled_vector(fields, NEIGHBOURHOOD[member], field, distance, size, i % 64);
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
        values[get_group_id(0)] = sums[2][0] / sums[2][2] + sums[2][1] / sums[2][2];
    }
}
