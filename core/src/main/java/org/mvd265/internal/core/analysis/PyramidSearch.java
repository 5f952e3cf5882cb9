package org.mvd265.internal.core.analysis;

import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.field.Tile;
import org.mvd265.internal.core.field.VectorField;
import org.mvd265.internal.core.picture.Mv;

/** Proposes the candidates of each tile, level by level from the coarsest. One search at a time uses an instance. */
final class PyramidSearch {
    private static final int TOP = Pyramid.LEVELS - 1;
    private static final int[] STEP_X = {-1, 1, 0, 0, -1, 1, -1, 1};
    private static final int[] STEP_Y = {0, 0, -1, 1, -1, -1, 1, 1};

    private final TileMatcher matcher;

    /** The results of levels 1 and up, each at the index of the level that draws on it. */
    private final VectorField[] coarser = new VectorField[TOP];

    PyramidSearch(int width, int height, SadKernel kernel) {
        matcher = new TileMatcher(kernel);
        for (int level = 1; level <= TOP; level++) {
            coarser[level - 1] = new VectorField(Pyramid.levelSize(width, level), Pyramid.levelSize(height, level));
        }
    }

    void run(
            CpuPyramid current,
            CpuPyramid reference,
            SearchRange range,
            @Nullable DisparitySeed seed,
            VectorField result) {
        for (int level = TOP; level >= 0; level--) {
            VectorField field = level == 0 ? result : coarser[level - 1];
            matcher.startLevel(current.level(level), reference.level(level), range.limitX(level), range.limitY(level));
            for (int y = 0; y < field.height; y += Tile.SIZE) {
                for (int x = 0; x < field.width; x += Tile.SIZE) {
                    int predictor = level == TOP ? 0 : coarser[level].mv(5, x / 2, y / 2);
                    matcher.startTile(x, y, 2 * Mv.x(predictor), 2 * Mv.y(predictor));
                    proposeWindow(range.windowX(level), range.windowY(level));
                    if (level < TOP) {
                        proposeCoarser(coarser[level], x / 2, y / 2);
                    }
                    if (level == 0 && seed != null) {
                        proposeSeeds(seed, x, y);
                    }
                    refine(level);
                    matcher.finishTile(field);
                }
            }
        }
    }

    private void proposeWindow(int reachX, int reachY) {
        for (int y = -reachY; y <= reachY; y++) {
            for (int x = -reachX; x <= reachX; x++) {
                matcher.consider(x, y);
            }
        }
    }

    /** The coarser level's 8x8 blocks over the tile and in a ring around it. */
    private void proposeCoarser(VectorField field, int left, int top) {
        int right = Math.min(field.width, left + 32 + 8);
        int bottom = Math.min(field.height, top + 32 + 8);
        for (int y = Math.max(0, top - 8); y < bottom; y += 8) {
            for (int x = Math.max(0, left - 8); x < right; x += 8) {
                int mv = field.mv(3, x, y);
                matcher.consider(2 * Mv.x(mv), 2 * Mv.y(mv));
            }
        }
    }

    /** What the depth at the centre of each 16x16 block predicts. */
    private void proposeSeeds(DisparitySeed seed, int left, int top) {
        Level depth = ((CpuPyramid) seed.depth()).level(0);
        for (int y = top + 8; y < top + Tile.SIZE; y += 16) {
            for (int x = left + 8; x < left + Tile.SIZE; x += 16) {
                matcher.consider(seed.shifts()[depth.sample(x, y)], 0);
            }
        }
    }

    /** Steps from the root's vector in eight directions, and in four from each that departs from its parent's. */
    private void refine(int level) {
        int smallest = level == 0 ? Tile.FIRST_16 : 0;
        matcher.choose();
        for (int round = 0; round < SearchRules.ROUNDS; round++) {
            int before = matcher.count();
            proposeSteps(matcher.vector(Tile.ROOT), 8);
            for (int block = Tile.ROOT - 1; block >= smallest; block--) {
                if (!matcher.inherits(block)) {
                    proposeSteps(matcher.vector(block), 4);
                }
            }
            if (matcher.count() == before) {
                return;
            }
            matcher.choose();
        }
    }

    private void proposeSteps(int mv, int directions) {
        for (int step = 0; step < directions; step++) {
            matcher.consider(Mv.x(mv) + STEP_X[step], Mv.y(mv) + STEP_Y[step]);
        }
    }
}
