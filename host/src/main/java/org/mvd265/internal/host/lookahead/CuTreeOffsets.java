package org.mvd265.internal.host.lookahead;

/** How much each CTU of a view matters, in raster order. Texture and depth share it. */
public final class CuTreeOffsets {
    /** How far above the stream's QP a block is coded if nothing inherits from it. */
    public static final double UNREFERENCED = 13;

    /** QP steps for each doubling of importance. 3 would keep lambda inversely proportional to it. */
    public static final double STRENGTH = 2.65;

    /** Powers for each CTU are taken by exp, since StrictMath.pow leaves garbage. */
    public static final double LN2 = StrictMath.log(2);

    /** The side of a CTU in the blocks that importance is kept for. */
    private static final int SIDE = 64 >> SourcePicture.LOG2_BLOCK;

    /** By how many QP steps its importance lowers a CTU's QP. That holds the weights of regions too. */
    public final double[] byImportance;

    /** By how many those weights alone raise it. */
    public final double[] byRegion;

    /** A CTU has one QP and lambda, but the search can still mind some of its four quadrants more than others. */
    public final float[] quadrantWeights;

    private final int columns;
    private final int rows;

    /** Takes the size of the picture in blocks. */
    CuTreeOffsets(int columns, int rows) {
        this.columns = columns;
        this.rows = rows;
        byImportance = new double[widthInCtbs() * ((rows + SIDE - 1) / SIDE)];
        byRegion = new double[byImportance.length];
        quadrantWeights = new float[4 * byImportance.length];
    }

    private int widthInCtbs() {
        return (columns + SIDE - 1) / SIDE;
    }

    /** Sums up the blocks of a picture that has been weighed. */
    void gather(SourcePicture source) {
        for (int ctbAddr = 0; ctbAddr < byImportance.length; ctbAddr++) {
            int left = ctbAddr % widthInCtbs() * SIDE;
            int top = ctbAddr / widthInCtbs() * SIDE;
            double log2Importance = meanLog2(source.importance, left, top);
            byImportance[ctbAddr] = STRENGTH * log2Importance;
            byRegion[ctbAddr] = -STRENGTH * meanLog2(source.weights, left, top);
            for (int quadrant = 0; quadrant < 4; quadrant++) {
                double sum = sumOfFour(source.importance, left + 2 * (quadrant & 1), top + (quadrant & 2));
                double aboveUsual = StrictMath.log(sum / 4) - LN2 * log2Importance;
                quadrantWeights[4 * ctbAddr + quadrant] = (float) StrictMath.exp(STRENGTH / 3 * aboveUsual);
            }
        }
    }

    private double sumOfFour(float[] blocks, int left, int top) {
        double sum = 0;
        for (int i = 0; i < 4; i++) {
            sum += blocks[Math.min(rows - 1, top + (i >> 1)) * columns + Math.min(columns - 1, left + (i & 1))];
        }
        return sum;
    }

    private double meanLog2(float[] blocks, int left, int top) {
        double product = 1;
        int count = 0;
        for (int row = top; row < Math.min(top + SIDE, rows); row++) {
            for (int column = left; column < Math.min(left + SIDE, columns); column++) {
                product *= blocks[row * columns + column];
                count++;
            }
        }
        return StrictMath.log(product) / (count * LN2);
    }
}
