package org.mvd265.internal.core.picture;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A reconstructed picture with everything that later blocks and pictures predict from. Pooled and reused. */
public final class Picture {
    /** Holds a whole prediction block and its filter taps, so a vector that points further out can be clamped. */
    public static final int MARGIN = 80;

    public final PictureFormat format;
    public final Plane[] planes;
    public final BlockMap blocks;
    public final MotionField motion;

    /** Per CTU in raster order. */
    public final SaoParameters[] sao;

    /** Per CTU in raster order: its slice, set before the CTU is coded. */
    public final Slice[] slices;

    /** Per CTU in raster order: its tile. */
    public final int[] tileIds;

    public int poc;
    public int layerId;

    /** ViewOrderIdx. */
    public int viewIdx;

    /** ViewId, which orders the views along the camera rig. */
    public int viewId;

    private final int widthInCtbs;

    @Nullable
    Slice firstSlice;

    public Picture(PictureFormat format) {
        this.format = format;
        widthInCtbs = format.widthInCtbs();
        planes = new Plane[format.planeCount()];
        for (int c = 0; c < planes.length; c++) {
            int shift = c == 0 ? 0 : 1;
            planes[c] = new Plane(format.width() >> shift, format.height() >> shift, MARGIN >> shift);
        }
        blocks = new BlockMap(format.width(), format.height());
        motion = new MotionField(format.width(), format.height());
        sao = new SaoParameters[format.sizeInCtbs()];
        Arrays.setAll(sao, i -> new SaoParameters());
        slices = new Slice[sao.length];
        tileIds = new int[sao.length];
    }

    /** CtbAddrInRs of the CTU that covers a luma position. */
    public int ctbAddr(int x, int y) {
        return (y >> format.ctbLog2Size()) * widthInCtbs + (x >> format.ctbLog2Size());
    }

    /** Known as soon as that slice has been created, before any of it is coded. */
    public Slice firstSlice() {
        return requireNonNull(firstSlice);
    }

    public void forgetSlices() {
        Arrays.fill(slices, null);
        firstSlice = null;
    }
}
