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

// The standard's half-sample filter between the fourth and the fifth of eight values.
#define HALF_TAPS(at, step) \
    (40 * ((at)[3 * (step)] + (at)[4 * (step)]) - 11 * ((at)[2 * (step)] + (at)[5 * (step)]) \
     + 4 * ((at)[step] + (at)[6 * (step)]) - (at)[0] - (at)[7 * (step)])

#define PATCH 32
#define PATCH_REACH (PATCH + 7)
#define WHOLE_STRIDE (PATCH_REACH + 3)
#define ACROSS_STRIDE (PATCH + 2)

// A work-group takes a patch of the phases, borders included. `coded` has the motion, then rows with no padding.
kernel void interpolate(global const uint *coded, int2 size, int phases, global uint *picture) {
    local short whole[PATCH_REACH * WHOLE_STRIDE];
    local short across[PATCH_REACH * ACROSS_STRIDE];
    int columns = (phase_stride(size) + PATCH - 1) / PATCH;
    int left = GROUP % columns * PATCH;
    int top = GROUP / columns * PATCH;
    int motion = phase_start(size, 0) / 4;
    FOR_EACH(i, BLOCK_INTS * 16) {
        int at = GROUP * BLOCK_INTS * 16 + i;
        if (at < motion) {
            picture[at] = coded[at];
        }
    }
    global const uchar *luma = (global const uchar *)(coded + motion);
    FOR_EACH(i, PATCH_REACH * PATCH_REACH) {
        int x = clamp(left - BORDER - 3 + i % PATCH_REACH, 0, size.x - 1);
        int y = clamp(top - BORDER - 3 + i / PATCH_REACH, 0, size.y - 1);
        whole[i / PATCH_REACH * WHOLE_STRIDE + i % PATCH_REACH] = luma[y * size.x + x];
    }
    SYNC;
    FOR_EACH(i, phases > 1 ? PATCH_REACH * PATCH : 0) {
        across[i / PATCH * ACROSS_STRIDE + i % PATCH] = HALF_TAPS(whole + i / PATCH * WHOLE_STRIDE + i % PATCH, 1);
    }
    SYNC;
    FOR_EACH(i, phases * PATCH * PATCH / 4) {
        int phase = i / (PATCH * PATCH / 4);
        int y = i / (PATCH / 4) % PATCH;
        int x = i % (PATCH / 4) * 4;
        uint word = 0;
        UNROLL for (int k = 0; k < 4; k++) {
            int sample = phase == 0 ? whole[(y + 3) * WHOLE_STRIDE + x + k + 3] << 6
                    : phase == 1 ? across[(y + 3) * ACROSS_STRIDE + x + k]
                    : phase == 2 ? HALF_TAPS(whole + y * WHOLE_STRIDE + x + k + 3, WHOLE_STRIDE)
                    : HALF_TAPS(across + y * ACROSS_STRIDE + x + k, ACROSS_STRIDE) >> 6;
            word |= (uint)clamp((sample + 32) >> 6, 0, 255) << 8 * k;
        }
        if (left + x < phase_stride(size) && top + y < size.y + 2 * BORDER) {
            picture[(phase_start(size, phase) + (top + y) * phase_stride(size) + left + x) / 4] = word;
        }
    }
}
