package org.mvd265.internal.core.proposal;

import java.util.ArrayList;
import java.util.List;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.field.Tile;

/** Searches pictures of one size on the calling thread, one at a time. It is the reference for the kernels. */
public final class CpuProposer {
    private final Matcher matcher;
    private final VectorRefinement refinement;
    private final MergePass merging;
    private final QuadtreePass quadtree;
    private final List<CuState> ctus = new ArrayList<>();

    public CpuProposer(Dsp dsp, int width, int height) {
        matcher = new Matcher(dsp);
        Inheritance inheritance = new Inheritance(matcher);
        refinement = new VectorRefinement(matcher, inheritance);
        merging = new MergePass(matcher, inheritance, width, height);
        quadtree = new QuadtreePass(matcher, inheritance);
        for (int y = 0; y < height; y += Tile.SIZE) {
            for (int x = 0; x < width; x += Tile.SIZE) {
                ctus.add(new CuState(null, x, y, 6));
            }
        }
    }

    public void propose(PictureSearch search, Proposal result) {
        matcher.start(search, result.width, result.height);
        int passes = search.passes();
        for (int pass = 0; pass <= passes; pass++) {
            for (CuState ctu : ctus) {
                matcher.enter(ctu.area.x, ctu.area.y);
                if (pass == 0) {
                    refinement.search(ctu);
                } else {
                    merging.search(ctu);
                }
                if (pass < passes) {
                    merging.publish(ctu);
                } else {
                    quadtree.decide(ctu, result);
                }
            }
            merging.turn();
        }
    }
}
