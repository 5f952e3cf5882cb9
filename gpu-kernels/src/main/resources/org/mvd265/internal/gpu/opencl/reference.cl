// Reconstructed pictures on the device. A buffer holds the motion of each 8x8 block, then the luma at its four
// half-sample phases. Depth has the first phase alone.

// A phase has BORDER samples beyond each edge. Further out, an 8x8 block is the same as one at the border.

INLINE int phase_stride(int2 size) {
    return size.x + 2 * BORDER;
}

INLINE int phase_start(int2 size, int phase) {
    return 4 * BLOCK_INTS * (size.x >> 3) * (size.y >> 3) + phase * phase_stride(size) * (size.y + 2 * BORDER);
}

// In bytes: where the 8x8 block starts that a vector in whole or half samples points at.
INLINE int phase_at(int2 size, int x, int y, int mv_x, int mv_y) {
    int column = clamp(x + (mv_x >> 2), -BORDER, size.x + 4) + BORDER;
    int row = clamp(y + (mv_y >> 2), -BORDER, size.y + 4) + BORDER;
    return phase_start(size, (mv_x >> 1 & 1) | (mv_y & 2)) + row * phase_stride(size) + column;
}

// The block nearest to a position.
INLINE global const int *coded_block(global const uint *picture, int2 size, int x, int y) {
    int block = (clamp(y, 0, size.y - 1) >> 3) * (size.x >> 3) + (clamp(x, 0, size.x - 1) >> 3);
    return (global const int *)picture + BLOCK_INTS * block;
}

INLINE int coded_distance(global const int *block, int list) {
    return (char)(block[2] >> 8 * list);
}

// The standard's half-sample filter between the fourth and the fifth of eight values, which `AT` gives by their place.
#define HALF_TAPS(AT) (40 * (AT(3) + AT(4)) - 11 * (AT(2) + AT(5)) + 4 * (AT(1) + AT(6)) - AT(0) - AT(7))

#define PATCH 32
#define PATCH_WORDS (PATCH / 4)
#define PATCH_ROWS (PATCH + 7)
// The filter reaches into one more word on each side.
#define WHOLE_WORDS (PATCH_WORDS + 2)
#define WHOLE_STRIDE (WHOLE_WORDS + 1)
#define ACROSS_STRIDE (PATCH + 2)

// A word of a row, in which the samples at the ends repeat outwards.
INLINE uint padded_word(global const uint *row, int words, int x) {
    uint word = row[clamp(x, 0, words - 1)];
    return x < 0 ? byte_of(word, 0) * 0x1010101u : x >= words ? byte_of(word, 3) * 0x1010101u : word;
}

// Filters the middle one of three words.
INLINE void filter_horizontal(local const uint *whole, local short *horizontal) {
    uint before = whole[0];
    uint middle = whole[1];
    uint after = whole[2];
    UNROLL for (int k = 0; k < 4; k++) {
#define BESIDE(n) byte_of(k + n < 3 ? before : k + n < 7 ? middle : after, (k + n + 1) & 3)
        horizontal[k] = HALF_TAPS(BESIDE);
    }
}

INLINE uint rounded_byte(int sample, int k) {
    return (uint)clamp((sample + 32) >> 6, 0, 255) << 8 * k;
}

// Writes a word of each phase after the first. `whole` and `horizontal` start three rows above it.
INLINE void write_half_phases(local const uint *whole, local const short *horizontal, global uint *first, int apart) {
    uint right = 0;
    uint below = 0;
    uint both = 0;
    UNROLL for (int k = 0; k < 4; k++) {
#define WHOLE_BELOW(n) byte_of(whole[n * WHOLE_STRIDE], k)
#define ACROSS_BELOW(n) horizontal[n * ACROSS_STRIDE + k]
        right |= rounded_byte(ACROSS_BELOW(3), k);
        below |= rounded_byte(HALF_TAPS(WHOLE_BELOW), k);
        both |= rounded_byte(HALF_TAPS(ACROSS_BELOW) >> 6, k);
    }
    first[apart] = right;
    first[2 * apart] = below;
    first[3 * apart] = both;
}

// A work-group takes a patch of the phases, borders included. `coded` has the motion, then rows with no padding.
kernel void interpolate(global const uint *coded, int2 size, int phases, global uint *picture) {
    local uint whole[PATCH_ROWS * WHOLE_STRIDE];
    local short horizontal[PATCH_ROWS * ACROSS_STRIDE];
    int columns = (phase_stride(size) + PATCH - 1) / PATCH;
    int left = GROUP % columns * PATCH_WORDS;
    int top = GROUP / columns * PATCH;
    int motion = phase_start(size, 0) / 4;
    FOR_EACH(i, BLOCK_INTS * 16) {
        int at = GROUP * BLOCK_INTS * 16 + i;
        if (at < motion) {
            picture[at] = coded[at];
        }
    }
    int words = size.x >> 2;
    FOR_EACH(i, PATCH_ROWS * WHOLE_WORDS) {
        int x = i % WHOLE_WORDS;
        int y = i / WHOLE_WORDS;
        global const uint *row = coded + motion + clamp(top - BORDER - 3 + y, 0, size.y - 1) * words;
        whole[y * WHOLE_STRIDE + x] = padded_word(row, words, left - BORDER / 4 - 1 + x);
    }
    SYNC;
    FOR_EACH(i, phases > 1 ? PATCH_ROWS * PATCH_WORDS : 0) {
        int x = i % PATCH_WORDS;
        int y = i / PATCH_WORDS;
        filter_horizontal(whole + y * WHOLE_STRIDE + x, horizontal + y * ACROSS_STRIDE + 4 * x);
    }
    SYNC;
    int stride = phase_stride(size) >> 2;
    FOR_EACH(i, PATCH * PATCH_WORDS) {
        int x = i % PATCH_WORDS;
        int y = i / PATCH_WORDS;
        if (left + x < stride && top + y < size.y + 2 * BORDER) {
            global uint *first = picture + motion + (top + y) * stride + left + x;
            local const uint *above = whole + y * WHOLE_STRIDE + x + 1;
            *first = above[3 * WHOLE_STRIDE];
            if (phases > 1) {
                write_half_phases(above, horizontal + y * ACROSS_STRIDE + 4 * x, first, stride * (size.y + 2 * BORDER));
            }
        }
    }
}
