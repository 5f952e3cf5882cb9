// The region-of-interest prefilter, as docs/roi-filter.md defines it. A work-group takes a row of cells or of samples.
// A picture's buffer holds Y, Cb and Cr, then the cells' strengths, then their classes.

INLINE int2 roi_grid(int2 size) {
    return (size + ROI_CELL - 1) / ROI_CELL;
}

INLINE int roi_nearest(int2 size, int x, int y) {
    return clamp(y, 0, size.y - 1) * size.x + clamp(x, 0, size.x - 1);
}

// Plane 3 is the strengths.
INLINE int roi_plane(int2 size, int plane) {
    return plane == 0 ? 0 : size.x * size.y / 4 * (3 + plane);
}

INLINE int roi_classes(int2 size) {
    return roi_plane(size, 3) + roi_grid(size).x * roi_grid(size).y;
}

// Each group counts its share of the rows into a histogram of its own.
kernel void roi_histogram(global const uchar *depth, int2 size, global int *histograms) {
    local int counts[256];
    FOR_EACH(bin, 256) {
        counts[bin] = 0;
    }
    SYNC;
    for (int y = GROUP; y < size.y; y += ROI_HISTOGRAM_GROUPS) {
        FOR_EACH(x, size.x) {
            atomic_inc(counts + depth[y * size.x + x]);
        }
    }
    SYNC;
    FOR_EACH(bin, 256) {
        histograms[GROUP * 256 + bin] = counts[bin];
    }
}

// The table holds a shift for each depth value, and then each value on the base view's scale.
kernel void roi_align(
        global const uchar *depth, global const uchar *base, int width, global const int *table,
        global uchar *aligned) {
    int line = GROUP * width;
    FOR_EACH(x, width) {
        int value = depth[line + x];
        int base_x = x + table[value];
        aligned[line + x] = base_x >= 0 && base_x < width ? base[line + base_x] : table[256 + value];
    }
}

kernel void roi_count_skin(global const uchar *texture, int2 size, global uchar *counts) {
    int side = ROI_CELL / 2;
    int row = GROUP;
    FOR_EACH(column, roi_grid(size).x) {
        int count = 0;
        for (int i = 0; i < side * side; i++) {
            int at = roi_nearest(size / 2, column * side + i % side, row * side + i / side);
            int u = texture[roi_plane(size, 1) + at] - 110;
            int v = texture[roi_plane(size, 2) + at] - 152;
            count += 13 * u * u + 16 * u * v + 18 * v * v <= 4096;
        }
        counts[row * roi_grid(size).x + column] = count;
    }
}

kernel void roi_classify(
        global const uchar *depth, int2 size, int threshold, global const uchar *counts, int use_skin,
        global uchar *picture) {
    int2 grid = roi_grid(size);
    int row = GROUP;
    FOR_EACH(column, grid.x) {
        int nearest = 0;
        for (int i = 0; i < ROI_CELL * ROI_CELL; i++) {
            int at = roi_nearest(size, column * ROI_CELL + i % ROI_CELL, row * ROI_CELL + i / ROI_CELL);
            nearest = max(nearest, (int)depth[at]);
        }
        int skin = 0;
        for (int i = 0; use_skin && i < 9; i++) {
            skin += counts[roi_nearest(grid, column + i % 3 - 1, row + i / 3 - 1)];
        }
        picture[roi_classes(size) + row * grid.x + column] =
                (nearest >= threshold ? ROI_NEAR : 0) | (skin >= ROI_SKIN_QUORUM ? ROI_SKIN : 0);
    }
}

INLINE int roi_binomial(int k) {
    return k == 0 ? 6 : abs(k) == 1 ? 4 : 1;
}

kernel void roi_strengths(global uchar *picture, int2 size) {
    int2 grid = roi_grid(size);
    int row = GROUP;
    global const uchar *classes = picture + roi_classes(size);
    FOR_EACH(column, grid.x) {
        int quality = 0;
        for (int j = -2; j <= 2; j++) {
            for (int i = -2; i <= 2; i++) {
                quality += classes[roi_nearest(grid, column + i, row + j)] ? roi_binomial(i) * roi_binomial(j) : 0;
            }
        }
        int cell = row * grid.x + column;
        int strength = max(1, ROI_MAX_STRENGTH - (quality + ROI_QUALITY_STEP - 1) / ROI_QUALITY_STEP);
        picture[roi_plane(size, 3) + cell] = classes[cell] ? 0 : strength;
    }
}

// A line of a picture. Groups number the lines through Y, Cb and Cr.
typedef struct {
    int2 size;
    int start;
    int y;
    int shift;
    int first_strength;
} roi_line;

INLINE roi_line roi_group_line(int2 size) {
    int number = GROUP;
    int plane = number < size.y ? 0 : 1 + (number - size.y) / (size.y / 2);
    roi_line line;
    line.shift = plane > 0;
    line.size = size >> line.shift;
    line.start = roi_plane(size, plane);
    line.y = number % line.size.y;
    line.first_strength = roi_plane(size, 3) + (line.y << line.shift) / ROI_CELL * roi_grid(size).x;
    return line;
}

// One pass, along step. The strengths are in picture, which the second pass has as its target too.
kernel void roi_blur(
        global const uchar *source, int2 size, int2 step, global const int *bank, global const uchar *picture,
        global uchar *target) {
    roi_line line = roi_group_line(size);
    global const uchar *plane = source + line.start;
    FOR_EACH(x, line.size.x) {
        int strength = picture[line.first_strength + (x << line.shift) / ROI_CELL];
        global const int *taps = bank + (line.shift * (ROI_MAX_STRENGTH + 1) + strength) * (ROI_RADIUS + 1);
        int at = line.y * line.size.x + x;
        int sum = taps[0] * plane[at] + (1 << (ROI_BITS - 1));
        for (int k = 1; k <= ROI_RADIUS && taps[k] != 0; k++) {
            sum += taps[k] * (plane[roi_nearest(line.size, x - k * step.x, line.y - k * step.y)]
                    + plane[roi_nearest(line.size, x + k * step.x, line.y + k * step.y)]);
        }
        target[line.start + at] = sum >> ROI_BITS;
    }
}

kernel void roi_reuse(global const uchar *previous, int2 size, global uchar *picture) {
    roi_line line = roi_group_line(size);
    FOR_EACH(x, line.size.x) {
        int cell = line.first_strength + (x << line.shift) / ROI_CELL;
        int at = line.start + line.y * line.size.x + x;
        int change = clamp(previous[at] - picture[at], -ROI_MAX_REUSE, ROI_MAX_REUSE);
        picture[at] += change * min(picture[cell], previous[cell]) / ROI_MAX_STRENGTH;
    }
}
