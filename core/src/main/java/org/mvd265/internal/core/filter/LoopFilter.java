package org.mvd265.internal.core.filter;

import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.Plane;

/**
 * Runs the in-loop filters over a picture in place, one step per CTU row. An instance is one worker's scratch.
 *
 * <p>The steps of a picture run in order, each on any worker. Step {@code r} may start once CTU rows {@code r} and
 * {@code r + 1} are reconstructed, with their block map, QPs, motion and slices stored. It reaches 8 luma lines into
 * row {@code r + 1}, never its last line, so row {@code r + 2} can be intra predicted meanwhile. Afterwards all of
 * row {@code r} is final and border-extended, and no later step writes to it.
 */
public final class LoopFilter {
    private static final int LEAD = 8;

    private final Deblocker deblocker = new Deblocker();
    private final SaoFilter sao;

    public LoopFilter(boolean vectorised) {
        sao = new SaoFilter(SaoKernels.of(vectorised));
    }

    /** A whole step, for known SAO parameters. Returns how many luma lines are final. */
    public int step(Picture picture, SaoLines lines, int ctuRow) {
        deblock(picture, ctuRow);
        return finish(picture, lines, ctuRow);
    }

    /** The first half of a step: leaves the row and the line below it deblocked, ready for the SAO decision. */
    public void deblock(Picture picture, int ctuRow) {
        int from = ctuRow == 0 ? 0 : lineOf(picture, ctuRow) + LEAD;
        int to = Math.min(lineOf(picture, ctuRow + 1) + LEAD, picture.format.height());
        deblocker.filter(picture, from, to);
    }

    /** The second half of a step: applies SAO and extends the borders. Returns how many luma lines are final. */
    public int finish(Picture picture, SaoLines lines, int ctuRow) {
        int from = lineOf(picture, ctuRow);
        int to = lineOf(picture, ctuRow + 1);
        boolean saoEnabled = picture.slices[picture.ctbAddr(0, from)].sps.sampleAdaptiveOffsetEnabledFlag;
        for (int c = 0; c < picture.planes.length; c++) {
            Plane plane = picture.planes[c];
            int shift = c == 0 ? 0 : 1;
            if (saoEnabled) {
                lines.keep(plane, c, ctuRow, (to >> shift) - 1);
                sao.filterRow(picture, lines, c, ctuRow);
            }
            plane.extendBorders(from >> shift, to >> shift);
        }
        return to;
    }

    private static int lineOf(Picture picture, int ctuRow) {
        return Math.min(ctuRow << picture.format.ctbLog2Size(), picture.format.height());
    }
}
