package org.mvd265.internal.core.picture;

/** How a coding unit divides into prediction blocks, in the order of part_mode. */
public enum PartMode {
    PART_2NX2N(4, 4),
    PART_2NXN(4, 2),
    PART_NX2N(2, 4),
    PART_NXN(2, 2),
    PART_2NXNU(4, 1),
    PART_2NXND(4, 3),
    PART_NLX2N(1, 4),
    PART_NRX2N(3, 4);

    private static final PartMode[] ALL = values();

    /** The width of the first block, in quarters of the coding unit. */
    public final int widthQuarters;

    /** The height of the first block, in quarters of the coding unit. */
    public final int heightQuarters;

    PartMode(int widthQuarters, int heightQuarters) {
        this.widthQuarters = widthQuarters;
        this.heightQuarters = heightQuarters;
    }

    public static PartMode of(int partMode) {
        return ALL[partMode];
    }

    public boolean splitsWidth() {
        return widthQuarters < 4;
    }

    public boolean splitsHeight() {
        return heightQuarters < 4;
    }

    public int count() {
        return (splitsWidth() ? 2 : 1) * (splitsHeight() ? 2 : 1);
    }

    /** Sets {@code into} to prediction block {@code partIdx} of the coding block. */
    public Block locate(Block codingBlock, int partIdx, Block into) {
        int size = codingBlock.width;
        int width = size * widthQuarters >> 2;
        int height = size * heightQuarters >> 2;
        boolean right = splitsWidth() && (partIdx & 1) != 0;
        boolean lower = splitsHeight() && partIdx >= count() / 2;
        return into.set(
                codingBlock.x + (right ? width : 0),
                codingBlock.y + (lower ? height : 0),
                right ? size - width : width,
                lower ? size - height : height);
    }
}
