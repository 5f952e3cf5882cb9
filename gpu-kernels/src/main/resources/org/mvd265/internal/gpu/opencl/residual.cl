// Estimates what the errors of predictions cost once they are transformed and quantised.

// Two more than a row needs, so that columns spread over the banks.
#define RESIDUAL_STRIDE 66

// One block in each square of a size: the square itself, or one of its quarters.
typedef struct {
    int log2_grid;
    int log2_size;
    int offset_x;
    int offset_y;
} Blocks;

INLINE int block_left(Blocks blocks, int n) {
    return x_in_ctu(node_of(blocks.log2_grid, n)) + blocks.offset_x;
}

INLINE int block_top(Blocks blocks, int n) {
    return y_in_ctu(node_of(blocks.log2_grid, n)) + blocks.offset_y;
}

// 19 KiB of local memory. The caller fills `wanted`, and `samples` of the blocks that it wants.
typedef struct {
    short samples[TILE * RESIDUAL_STRIDE];
    short between[TILE * RESIDUAL_STRIDE];
    // The left half of the 32-point transform; the right half mirrors it.
    char matrix[32 * 16];
    int wanted[64];
    int plain[64];
    int warped[64];
    // Zero if the block is not transformed.
    int price[64];
    int saved[64];
    int cost[64];
} Residuals;

INLINE void load_matrix(local Residuals *residuals) {
    FOR_EACH(i, 32 * 16) {
        residuals->matrix[i] = TRANSFORM[i / 16 * 32 + i % 16];
    }
}

// A work-item takes two columns of up to eight rows.
INLINE void sum_errors(const Ctu *ctu, local Residuals *residuals, Blocks blocks) {
    int rows = min(8, 1 << blocks.log2_size);
    int log2_strips = blocks.log2_size - 1 + max(0, blocks.log2_size - 3);
    FOR_EACH(i, nodes_of_size(blocks.log2_grid) << log2_strips) {
        int n = i >> log2_strips;
        if (!residuals->wanted[n]) {
            continue;
        }
        int strip = i - (n << log2_strips);
        int x = block_left(blocks, n) + (2 * strip & ((1 << blocks.log2_size) - 1));
        int y = block_top(blocks, n) + (2 * strip >> blocks.log2_size) * 8;
        int plain = 0;
        int warped = 0;
        for (int row = y; row < y + rows; row++) {
            local const short *at = residuals->samples + row * RESIDUAL_STRIDE + x;
            plain += at[0] * at[0] + at[1] * at[1];
            if (ctu->request->warping) {
                global const uint *slopes = ctu->slopes + (ctu->corner.y + row) * ctu->size.x + ctu->corner.x + x;
                warped += warp_error(ctu, at[0], slopes[0]) + warp_error(ctu, at[1], slopes[1]);
            }
        }
        atomic_add(residuals->plain + n, plain);
        atomic_add(residuals->warped + n, warped >> 4);
    }
}

// Four neighbouring frequencies.
typedef struct {
    int a;
    int b;
    int c;
    int d;
} Four;

// Even frequencies see the sums of mirrored samples, and odd ones their differences.
INLINE Four transform_line(local const Residuals *residuals, local const short *line, int log2_size, int frequency,
                           int shift) {
    int size = 1 << log2_size;
    int step = 16 * 32 >> log2_size;
    local const char *basis = residuals->matrix + frequency * step;
    int round = 1 << (shift - 1);
    Four sums = {round, round, round, round};
    for (int i = 0; i < size / 2; i++) {
        int sum = line[i] + line[size - 1 - i];
        int difference = line[i] - line[size - 1 - i];
        sums.a += sum * basis[i];
        sums.b += difference * basis[step + i];
        sums.c += sum * basis[2 * step + i];
        sums.d += difference * basis[3 * step + i];
    }
    Four rounded = {sums.a >> shift, sums.b >> shift, sums.c >> shift, sums.d >> shift};
    return rounded;
}

// A level counts if it takes away more error than it costs.
INLINE int saved_by_level(int coefficient, int frequency, int step, int log2_size, int price) {
    int shift = significant_bits(step) + 13;
    int level = ((int)abs(coefficient) * ((1 << shift) / step) + (1 << (shift - 1))) >> shift;
    if (level == 0) {
        return 0;
    }
    long removed = (long)(level * step) * (2 * (int)abs(coefficient) - level * step) >> (14 - 2 * log2_size);
    int rate = COST_LEVEL + COST_DOUBLING * (significant_bits(level) - 1)
            + COST_FREQUENCY * significant_bits(frequency);
    return max(0, cost_of_error((int)removed, price) - rate);
}

// The first stage leaves its blocks transposed, so that the second reads rows too.
INLINE void transform_stage(const Ctu *ctu, local Residuals *residuals, Blocks blocks, bool second) {
    int log2_size = blocks.log2_size;
    int qp = ctu_prices(ctu)[1];
    int step = LEVEL_SCALES[qp % 6] << qp / 6 << 1 >> log2_size;
    FOR_EACH(i, nodes_of_size(blocks.log2_grid) << (2 * log2_size - 2)) {
        int n = i >> (2 * log2_size - 2);
        int price = residuals->price[n];
        if (price == 0) {
            continue;
        }
        int line = i & ((1 << log2_size) - 1);
        int frequency = 4 * (i >> log2_size) & ((1 << log2_size) - 1);
        int start = block_top(blocks, n) * RESIDUAL_STRIDE + block_left(blocks, n);
        local const short *from = (second ? residuals->between : residuals->samples) + start + line * RESIDUAL_STRIDE;
        Four out = transform_line(residuals, from, log2_size, frequency, second ? log2_size + 6 : log2_size - 1);
        if (second) {
            int saved = saved_by_level(out.a, line + frequency, step, log2_size, price)
                    + saved_by_level(out.b, line + frequency + 1, step, log2_size, price)
                    + saved_by_level(out.c, line + frequency + 2, step, log2_size, price)
                    + saved_by_level(out.d, line + frequency + 3, step, log2_size, price);
            if (saved > 0) {
                atomic_add(residuals->saved + n, saved);
            }
        } else {
            local short *to = residuals->between + start + frequency * RESIDUAL_STRIDE + line;
            to[0] = out.a;
            to[RESIDUAL_STRIDE] = out.b;
            to[2 * RESIDUAL_STRIDE] = out.c;
            to[3 * RESIDUAL_STRIDE] = out.d;
        }
    }
}

// Rendered errors are not those of coefficients, so each of these is priced at the block's mean.
INLINE void price_bare(const Ctu *ctu, local Residuals *residuals, int n) {
    bool warping = ctu->request->warping;
    int bare = cost_of_sum(ctu, warping ? residuals->warped[n] : residuals->plain[n]);
    residuals->cost[n] = bare;
    residuals->price[n] = bare <= COST_RESIDUAL + COST_LEVEL ? 0
            : warping ? (int)min((long)(1 << 30), ((long)bare << 16) / residuals->plain[n])
            : ctu_prices(ctu)[0];
}

// Fills `cost` of the wanted blocks.
INLINE void price_residuals(const Ctu *ctu, local Residuals *residuals, Blocks blocks) {
    int count = nodes_of_size(blocks.log2_grid);
    FOR_EACH(n, count) {
        residuals->plain[n] = residuals->warped[n] = residuals->saved[n] = 0;
    }
    SYNC;
    sum_errors(ctu, residuals, blocks);
    SYNC;
    FOR_EACH(n, count) {
        price_bare(ctu, residuals, n);
    }
    SYNC;
    transform_stage(ctu, residuals, blocks, false);
    SYNC;
    transform_stage(ctu, residuals, blocks, true);
    SYNC;
    FOR_EACH(n, count) {
        int bare = residuals->cost[n];
        residuals->cost[n] = min(bare, max(0, bare - residuals->saved[n]) + COST_RESIDUAL);
    }
    SYNC;
}
