// Builds a pyramid. A group takes a row, margins included, and a work-item eight samples at a time.

kernel void pad(global const uchar *plane, global uchar *level, int2 size) {
    int y = get_group_id(0);
    global const uchar *from = plane + y * size.x;
    global uchar *to = level + row_start(size, -MARGIN, y);
    FOR_EACH(i, (size.x + 2 * MARGIN) / 8) {
        int x = i * 8 - MARGIN;
        vstore8(x < 0 || x >= size.x ? (uchar8)(from[clamp(x, 0, size.x - 1)]) : vload8(0, from + x), i, to);
    }
}

ushort8 pair_sums(global const uchar *level, int2 size, int x, int y) {
    ushort16 row = convert_ushort16(sixteen_at(level, size, x, y));
    return row.even + row.odd;
}

kernel void halve(global const uchar *finer, int2 finer_size, global uchar *level, int2 size) {
    int y = get_group_id(0);
    global uchar *to = level + row_start(size, -MARGIN, y);
    FOR_EACH(i, (size.x + 2 * MARGIN) / 8) {
        int x = i * 8 - MARGIN;
        int from = 2 * clamp(x, 0, size.x - 8);
        ushort8 sums = pair_sums(finer, finer_size, from, 2 * y) + pair_sums(finer, finer_size, from, 2 * y + 1);
        uchar8 means = convert_uchar8((sums + (ushort)2) >> (ushort)2);
        vstore8(x < 0 ? (uchar8)(means.s0) : x >= size.x ? (uchar8)(means.s7) : means, i, to);
    }
}
