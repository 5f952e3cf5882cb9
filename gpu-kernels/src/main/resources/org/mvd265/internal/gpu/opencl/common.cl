// What all kernels share. docs/analysis.md defines every result; constants in capitals that are not defined in these
// files come from the host.

#define TILE 64
#define FIRST_16 64
#define FIRST_32 80
#define ROOT 84
#define BLOCKS 85

// Shares a loop among the work-items of a group. Every kernel is written with it, so any group size will do.
#define FOR_EACH(i, count) for (int i = get_local_id(0); i < (count); i += get_local_size(0))
#define SYNC barrier(CLK_LOCAL_MEM_FENCE)

// Levels have MARGIN repeated samples to the left and right, and rows are clamped: a 16x16 block that starts
// further out holds the same samples as one that starts at the margin.
int row_start(int2 size, int x, int y) {
    return clamp(y, 0, size.y - 1) * (size.x + 2 * MARGIN) + clamp(x, -MARGIN, size.x) + MARGIN;
}

int sample_at(global const uchar *level, int2 size, int x, int y) {
    return level[row_start(size, x, y)];
}

// A packed struct may lie at any address, and is fetched whole where the device can; vload16 often goes byte by byte.
typedef struct __attribute__((packed)) {
    uchar16 samples;
} Sixteen;

uchar16 sixteen_at(global const uchar *level, int2 size, int x, int y) {
    return ((global const Sixteen *)(level + row_start(size, x, y)))->samples;
}

int tile_count(int size) {
    return (size + TILE - 1) / TILE;
}

int2 tile_corner(int width, int tile) {
    return (int2)(tile % tile_count(width), tile / tile_count(width)) * TILE;
}

// The numbering of a tile's blocks is that of the class Tile.
int block_number(int log2_size, int x, int y) {
    int column = (x & 63) >> log2_size;
    int row = (y & 63) >> log2_size;
    return log2_size == 3 ? (row >> 1) * 16 + column * 2 + (row & 1)
         : log2_size == 4 ? FIRST_16 + row * 4 + column
         : log2_size == 5 ? FIRST_32 + row * 2 + column
         : ROOT;
}

int block_index(int width, int log2_size, int x, int y) {
    return ((y >> 6) * tile_count(width) + (x >> 6)) * BLOCKS + block_number(log2_size, x, y);
}

int block_log2_size(int block) {
    return block < FIRST_16 ? 3 : block < FIRST_32 ? 4 : block < ROOT ? 5 : 6;
}

int block_x(int block) {
    return block < FIRST_16 ? (block & 14) * 4 : block < FIRST_32 ? (block & 3) * 16 : (block & 1) * 32;
}

int block_y(int block) {
    return block < FIRST_16 ? (block & 48) + (block & 1) * 8 : block < FIRST_32 ? (block & 12) * 4 : (block & 2) * 16;
}

int block_parent(int block) {
    return block_number(block_log2_size(block) + 1, block_x(block), block_y(block));
}

int pack_mv(int2 mv) {
    return (int)((uint)mv.y << 16 | ((uint)mv.x & 0xffff));
}

int2 unpack_mv(int mv) {
    return (int2)((short)mv, mv >> 16);
}
