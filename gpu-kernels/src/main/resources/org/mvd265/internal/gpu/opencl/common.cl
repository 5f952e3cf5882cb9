// What all kernels share. docs/analysis.md and docs/gpu.md define the results; constants in capitals that are not
// defined in these files come from the host.

#define TILE 64
#define FIRST_16 64
#define FIRST_32 80
#define ROOT 84
#define BLOCKS 85

// Shares a loop among the work-items of a group. Every kernel is written with it, so any group size will do.
#define FOR_EACH(i, count) for (int i = get_local_id(0); i < (count); i += get_local_size(0))
#define SYNC barrier(CLK_LOCAL_MEM_FENCE)
#define SYNC_ALL barrier(CLK_LOCAL_MEM_FENCE | CLK_GLOBAL_MEM_FENCE)

// A call would keep the structs that it is passed in memory, and a GPU's private memory is slow.
#define INLINE static inline __attribute__((always_inline))
#define UNROLL _Pragma("unroll")

// Unlike get_group_id, this counts on through the launches that share a long job.
#define GROUP ((int)(get_global_id(0) / get_local_size(0)))

// On a CPU a group is one work-item, and has nobody to race with.
#ifdef ALONE
#undef atomic_add
#undef atomic_min
#define atomic_add(at, value) (*(at) += (value))
#define atomic_min(at, value) (*(at) = min(*(at), value))
#endif

// Samples travel four to an aligned word, the leftmost in the lowest byte.
INLINE int byte_of(uint word, int k) {
    return word >> 8 * k & 0xff;
}

// The word that starts so many bits into `low`.
INLINE uint funnel(uint high, uint low, int shift) {
    return (uint)(upsample(high, low) >> shift);
}

// Rounds up, in each byte.
INLINE uint mean_of_words(uint a, uint b) {
    return (a | b) - ((a ^ b) >> 1 & 0x7f7f7f7f);
}

// Adds the absolute differences of four samples to a running sum of at most 64 words, which `sad_of` reads. GPUs have
// an instruction for it, but OpenCL has no word. Without one, the sum is kept in two halves.
INLINE uint add_sad(uint sum, uint a, uint b) {
#if defined(__AMDGCN__)
    return __builtin_amdgcn_sad_u8(a, b, sum);
#elif defined(__NV_CL_C_VERSION) || defined(__NVPTX__)
    __asm__("vabsdiff4.u32.u32.u32.add %0, %1, %2, %0;" : "+r"(sum) : "r"(a), "r"(b));
    return sum;
#else
    uint differences = as_uint(abs_diff(as_uchar4(a), as_uchar4(b)));
    return sum + (differences & 0xff00ff) + (differences >> 8 & 0xff00ff);
#endif
}

INLINE uint sad_of(uint sum) {
    return (sum & 0xffff) + (sum >> 16);
}

// Adds the squared differences of four samples. The host defines DP4A for the GPUs of NVIDIA that have the instruction.
INLINE uint add_sse(uint sum, uint a, uint b) {
#ifdef DP4A
    uint differences;
    __asm__("vabsdiff4.u32.u32.u32 %0, %1, %2, %3;" : "=r"(differences) : "r"(a), "r"(b), "r"(0));
    __asm__("dp4a.u32.u32 %0, %1, %1, %0;" : "+r"(sum) : "r"(differences));
#else
    UNROLL for (int k = 0; k < 4; k++) {
        int difference = byte_of(a, k) - byte_of(b, k);
        sum += difference * difference;
    }
#endif
    return sum;
}

INLINE int significant_bits(uint value) {
    return 32 - clz(value);
}

// Left, right, up, down, then the diagonals in raster order.
INLINE int step_x(int direction) {
    return direction >> 1 == 1 ? 0 : 2 * (direction & 1) - 1;
}

INLINE int step_y(int direction) {
    return direction < 2 ? 0 : direction < 4 ? 2 * direction - 5 : (direction & 2) - 1;
}

INLINE int tile_count(int size) {
    return (size + TILE - 1) / TILE;
}

INLINE int tiles_in(int2 size) {
    return tile_count(size.x) * tile_count(size.y);
}

INLINE int2 tile_corner(int width, int tile) {
    return (int2)(tile % tile_count(width), tile / tile_count(width)) * TILE;
}

// The numbering of a tile's blocks is that of the class Tile.
INLINE int block_number(int log2_size, int x, int y) {
    int column = (x & 63) >> log2_size;
    int row = (y & 63) >> log2_size;
    return log2_size == 3 ? (row >> 1) * 16 + column * 2 + (row & 1)
         : log2_size == 4 ? FIRST_16 + row * 4 + column
         : log2_size == 5 ? FIRST_32 + row * 2 + column
         : ROOT;
}

INLINE int block_index(int width, int log2_size, int x, int y) {
    return ((y >> 6) * tile_count(width) + (x >> 6)) * BLOCKS + block_number(log2_size, x, y);
}

INLINE int block_log2_size(int block) {
    return block < FIRST_16 ? 3 : block < FIRST_32 ? 4 : block < ROOT ? 5 : 6;
}

INLINE int block_x(int block) {
    return block < FIRST_16 ? (block & 14) * 4 : block < FIRST_32 ? (block & 3) * 16 : (block & 1) * 32;
}

INLINE int block_y(int block) {
    return block < FIRST_16 ? (block & 48) + (block & 1) * 8 : block < FIRST_32 ? (block & 12) * 4 : (block & 2) * 16;
}

INLINE int block_parent(int block) {
    return block_number(block_log2_size(block) + 1, block_x(block), block_y(block));
}

INLINE int make_mv(int x, int y) {
    return (int)((uint)y << 16 | ((uint)x & 0xffff));
}

INLINE int mv_x(int mv) {
    return (short)mv;
}

INLINE int mv_y(int mv) {
    return mv >> 16;
}
