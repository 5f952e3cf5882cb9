package org.mvd265.internal.core.proposal;

import java.util.Arrays;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.field.Tile;
import org.mvd265.internal.core.inter.Interpolator;
import org.mvd265.internal.core.memory.Pool;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.Plane;

/**
 * A {@link Reference} on the heap. Texture is kept at its four half-sample phases, and a quarter-sample position is the
 * mean of the two nearest of those: near enough to the standard's filter to choose by, and many times cheaper.
 */
public final class HeldPlane implements Reference {
    /** The planes reach this far beyond the picture, where the filter sees only repeated samples. */
    private static final int BORDER = 8;

    private final int width;
    private final int height;

    /** By half a sample to the right, plus twice half a sample down. Depth has the first alone. */
    private final Plane[] phases;

    private final int[] motion;
    private final Pool<HeldPlane> pool;
    private final Plane intermediate = new Plane(Tile.SIZE, Tile.SIZE, 0);
    private final Block area = new Block();

    public HeldPlane(int width, int height, boolean depth, Pool<HeldPlane> pool) {
        this.width = width;
        this.height = height;
        phases = new Plane[depth ? 1 : 4];
        Arrays.setAll(phases, i -> new Plane(width + 2 * BORDER, height + 2 * BORDER, Picture.MARGIN));
        motion = new int[CodedPlane.BLOCK_INTS * (width >> 3) * (height >> 3)];
        this.pool = pool;
    }

    public void fill(CodedPlane coded, Dsp dsp) {
        Plane whole = phases[0];
        for (int y = 0; y < whole.height; y++) {
            widen(coded.samples, Math.max(0, Math.min(height - 1, y - BORDER)) * width, whole.index(BORDER, y));
        }
        whole.extendBorders(0, whole.height);
        Interpolator interpolator = new Interpolator(dsp);
        for (int phase = 1; phase < phases.length; phase++) {
            interpolate(dsp, interpolator, phase);
        }
        System.arraycopy(coded.motion, 0, motion, 0, motion.length);
    }

    private void widen(byte[] row, int from, int to) {
        short[] samples = phases[0].samples;
        for (int x = 0; x < width; x++) {
            samples[to + x] = (short) (row[from + x] & 0xff);
        }
        Arrays.fill(samples, to - BORDER, to, samples[to]);
        Arrays.fill(samples, to + width, to + width + BORDER, samples[to + width - 1]);
    }

    private void interpolate(Dsp dsp, Interpolator interpolator, int phase) {
        Plane plane = phases[phase];
        for (int y = 0; y < plane.height; y += Tile.SIZE) {
            for (int x = 0; x < plane.width; x += Tile.SIZE) {
                area.set(x, y, Tile.SIZE, Tile.SIZE);
                interpolator.interpolate(phases[0], 0, area, Mv.of(2 * (phase & 1), phase & 2), intermediate);
                dsp.samples(Tile.SIZE)
                        .average(intermediate, intermediate, plane, plane.index(x, y), Tile.SIZE, Tile.SIZE);
            }
        }
        plane.extendBorders(0, plane.height);
    }

    /** The plane for a vector in whole or half samples. */
    Plane plane(int mv) {
        return phases[(mv >> 1 & 1) | (mv >> 16 & 2)];
    }

    /** Where, in any plane, the block starts that a vector points at from (x, y). Far outside, all blocks are alike. */
    int index(int x, int y, int mv) {
        return phases[0].index(
                Math.max(-Tile.SIZE, Math.min(phases[0].width, x + BORDER + (Mv.x(mv) >> 2))),
                Math.max(-Tile.SIZE, Math.min(phases[0].height, y + BORDER + (Mv.y(mv) >> 2))));
    }

    /** The block nearest to a position. */
    int block(int x, int y) {
        int column = Math.max(0, Math.min(width - 1, x)) >> 3;
        int row = Math.max(0, Math.min(height - 1, y)) >> 3;
        return CodedPlane.BLOCK_INTS * (row * (width >> 3) + column);
    }

    int mv(int block, int list) {
        return motion[block + list];
    }

    int distance(int block, int list) {
        return (byte) (motion[block + 2] >> 8 * list);
    }

    int log2CbSize(int block) {
        return motion[block + 2] >> 16;
    }

    @Override
    public void release() {
        pool.give(this);
    }
}
