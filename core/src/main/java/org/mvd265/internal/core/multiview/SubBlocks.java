package org.mvd265.internal.core.multiview;

import java.util.Arrays;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.Slice;
import org.mvd265.internal.core.syntax.CodingUnit;

/** The motion inside one prediction block, as few rectangles: neighbours with equal motion are joined. Reusable. */
public final class SubBlocks {
    private static final int CAPACITY = 128;

    private final Block[] areas = new Block[CAPACITY];
    private final Motion[] motions = new Motion[CAPACITY];
    private final SourceMotion source = new SourceMotion();
    private int count;
    private int rowStart;
    private int unitWidth;

    public SubBlocks() {
        Arrays.setAll(areas, i -> new Block());
        Arrays.setAll(motions, i -> new Motion());
    }

    public int count() {
        return count;
    }

    public Block area(int i) {
        return areas[i];
    }

    public Motion motion(int i) {
        return motions[i];
    }

    /** The width of the blocks before they were joined. */
    public int unitWidth() {
        return unitWidth;
    }

    /** Expands the motion of a merge candidate, or any other, over a prediction block of a coding unit. */
    public void derive(Slice slice, CodingUnit cu, Block area, Motion motion) {
        count = 0;
        rowStart = 0;
        if (motion.has(Motion.VIEW_SYNTHESIS)) {
            ViewSynthesis.divide(slice, cu.disparity, area, motion, this);
        } else if (motion.has(Motion.SUB_BLOCKS)) {
            divideEvenly(slice, cu, area, motion);
        } else {
            next().set(motion);
            add(area.x, area.y, area.width, area.height);
        }
    }

    /** The side of the blocks that inherit motion one by one, or 0 if the area inherits as a whole. */
    static int side(Slice slice, Block area) {
        int side = 1 << slice.header.tools.log2SubPbSize;
        return ((area.width | area.height) & (side - 1)) == 0 ? side : 0;
    }

    /** The centre of the middle block along one axis, from the area's edge. */
    static int middle(int length, int side) {
        return side == 0 ? length >> 1 : (length / side >> 1) * side + (side >> 1);
    }

    private void divideEvenly(Slice slice, CodingUnit cu, Block area, Motion fallback) {
        int side = side(slice, area);
        int width = side == 0 ? area.width : side;
        int height = side == 0 ? area.height : side;
        for (int y = area.y; y < area.y + area.height; y += height) {
            int centreY = y + (height >> 1);
            source.startRow(slice, cu.disparity, centreY);
            for (int x = area.x; x < area.x + area.width; x += width) {
                int centreX = x + (width >> 1);
                if (source.repeats(centreX)) {
                    areas[count - 1].width += width;
                } else {
                    inherit(slice, cu, centreX, centreY, fallback);
                    add(x, y, width, height);
                }
            }
            endRow();
        }
    }

    private void inherit(Slice slice, CodingUnit cu, int x, int y, Motion fallback) {
        boolean found = slice.header.tools.depth
                ? MotionInheritance.at(slice, x, y, true, next())
                : InterViewMotion.at(slice, cu.disparity, x, y, next());
        if (!found) {
            next().set(fallback);
            next().refs &= Motion.REF_BITS;
        }
    }

    /** Where the motion of the block about to be added goes. */
    Motion next() {
        return motions[count];
    }

    void add(int x, int y, int width, int height) {
        unitWidth = width;
        if (count > rowStart && motions[count].sameAs(motions[count - 1])) {
            areas[count - 1].width += width;
        } else {
            areas[count++].set(x, y, width, height);
        }
    }

    /** Joins each run of the row just added to an equal one right above it. */
    void endRow() {
        int kept = rowStart;
        for (int i = rowStart; i < count; i++) {
            if (!growsDown(areas[i], motions[i])) {
                areas[kept].set(areas[i].x, areas[i].y, areas[i].width, areas[i].height);
                motions[kept++].set(motions[i]);
            }
        }
        count = kept;
        rowStart = kept;
    }

    private boolean growsDown(Block run, Motion motion) {
        for (int i = rowStart - 1; i >= 0; i--) {
            Block above = areas[i];
            if (above.x == run.x && above.y + above.height == run.y) {
                boolean equal = above.width == run.width && motions[i].sameAs(motion);
                above.height += equal ? run.height : 0;
                return equal;
            }
        }
        return false;
    }
}
