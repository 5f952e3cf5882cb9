// Pyramids of source pictures. A kernel is given all the banks that they lie in, so that one launch can serve many.
//
// A level has MARGIN repeated samples to the left and right, and its rows are clamped: a 16x16 block that starts
// further out holds the same samples as one that starts at the margin.

#define EACH_BANK(F) F(1) F(2) F(3) F(4) F(5) F(6) F(7) F(8) F(9) F(10) F(11) F(12) F(13) F(14) F(15)
#define BANK_ARGUMENT(n) , global uint *bank##n
#define BANK_ARGUMENTS global uint *bank0 EACH_BANK(BANK_ARGUMENT)
#define BANK_CASE(n) bank == n ? bank##n :

#define BANK_NAME(n) , bank##n
#define PYRAMID(address) pyramid_at(bank0 EACH_BANK(BANK_NAME), address)

// An address is a bank, above the pyramid's first word there. That of a missing pyramid, -1, gives one not to be read.
INLINE global uint *pyramid_at(BANK_ARGUMENTS, int address) {
    int bank = address >> BANK_SHIFT;
    return (EACH_BANK(BANK_CASE) bank0) + (max(address, 0) & ((1 << BANK_SHIFT) - 1));
}

// In bytes.
INLINE int row_start(int2 size, int x, int y) {
    return clamp(y, 0, size.y - 1) * (size.x + 2 * MARGIN) + clamp(x, -MARGIN, size.x) + MARGIN;
}

INLINE int sample_at(global const uint *level, int2 size, int x, int y) {
    return ((global const uchar *)level)[row_start(size, x, y)];
}

// The four samples from any position.
INLINE uint word_at(global const uint *level, int2 size, int x, int y) {
    int byte = row_start(size, x, y);
    return funnel(level[(byte >> 2) + 1], level[byte >> 2], 8 * (byte & 3));
}

// The means of two 2x2 blocks, in the lowest two bytes.
INLINE uint two_means(uint upper, uint lower) {
    uint sums = (upper & 0xff00ff) + (upper >> 8 & 0xff00ff) + (lower & 0xff00ff) + (lower >> 8 & 0xff00ff) + 0x20002;
    return (sums >> 2 & 0xff) | (sums >> 10 & 0xff00);
}

// A work-group takes a row, margins included, in one of the pyramids that start at `starts`. `levels` has where the
// finer level and this one start in a pyramid.
kernel void halve(BANK_ARGUMENTS, global const int *starts, int2 levels, int2 finer_size, int2 size) {
    int y = GROUP % size.y;
    global uint *pyramid = PYRAMID(starts[GROUP / size.y]);
    global const uint *finer = pyramid + levels.x;
    global uint *row = pyramid + levels.y + row_start(size, -MARGIN, y) / 4;
    FOR_EACH(i, (size.x + 2 * MARGIN) / 4) {
        int x = 4 * i - MARGIN;
        global const uint *upper = finer + row_start(finer_size, 2 * clamp(x, 0, size.x - 4), 2 * y) / 4;
        global const uint *lower = finer + row_start(finer_size, 2 * clamp(x, 0, size.x - 4), 2 * y + 1) / 4;
        uint means = two_means(upper[0], lower[0]) | two_means(upper[1], lower[1]) << 16;
        row[i] = x < 0 ? (means & 0xff) * 0x01010101 : x >= size.x ? (means >> 24) * 0x01010101 : means;
    }
}
