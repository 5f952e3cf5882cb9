// SA and SG of each depth CU, and their histograms.

#define BINS 256

// A picture's results are its values, then its histograms.
INLINE global int *depth_results(global int *results, int2 size, int picture) {
    return results + picture * (tiles_in(size) * BLOCKS + 8 * BINS);
}

// A work-group takes a tile of one of the pictures, whose pyramids start at `starts`.
kernel void depth_samples(BANK_ARGUMENTS, global const int *starts, int2 size, global int *results) {
    int tile = GROUP % tiles_in(size);
    global const uint *depth = PYRAMID(starts[GROUP / tiles_in(size)]);
    global int *values = depth_results(results, size, GROUP / tiles_in(size));
    int2 corner = tile_corner(size.x, tile);
    FOR_EACH(block, BLOCKS) {
        int side = 1 << block_log2_size(block);
        int x = corner.x + block_x(block);
        int y = corner.y + block_y(block);
        int a = sample_at(depth, size, x, y);
        int b = sample_at(depth, size, x + side - 1, y);
        int c = sample_at(depth, size, x, y + side - 1);
        int d = sample_at(depth, size, x + side - 1, y + side - 1);
        int centre = sample_at(depth, size, x + side / 2, y + side / 2);
        int spread = max(centre, max(max(a, b), max(c, d))) - min(centre, min(min(a, b), min(c, d)));
        values[tile * BLOCKS + block] = (a + b + c + d + centre + 2) / 5 | spread << 8;
    }
}

// A work-group takes a CU size, since its second histogram needs the median of its first.
kernel void depth_histograms(global int *results, int2 size) {
    local int averages[BINS];
    local int gradients[BINS];
    global int *values = depth_results(results, size, GROUP / 4);
    int log2_size = 3 + GROUP % 4;
    int columns = size.x >> log2_size;
    int count = columns * (size.y >> log2_size);
    FOR_EACH(bin, BINS) {
        averages[bin] = 0;
        gradients[bin] = 0;
    }
    SYNC;
    FOR_EACH(i, count) {
        int value = values[block_index(size.x, log2_size, i % columns << log2_size, i / columns << log2_size)];
        atomic_inc(averages + (value & 255));
    }
    SYNC;
    int median = 0;
    for (int sum = averages[0]; 2 * sum < count; sum += averages[median]) {
        median++;
    }
    FOR_EACH(i, count) {
        int value = values[block_index(size.x, log2_size, i % columns << log2_size, i / columns << log2_size)];
        if ((value & 255) < median) {
            atomic_inc(gradients + (value >> 8));
        }
    }
    SYNC;
    global int *histograms = values + tiles_in(size) * BLOCKS + GROUP % 4 * BINS;
    FOR_EACH(bin, BINS) {
        histograms[bin] = averages[bin];
        histograms[4 * BINS + bin] = gradients[bin];
    }
}
