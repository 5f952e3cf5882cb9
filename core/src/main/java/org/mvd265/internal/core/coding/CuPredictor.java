package org.mvd265.internal.core.coding;

import org.mvd265.internal.core.depth.Contour;
import org.mvd265.internal.core.depth.IntraSkip;
import org.mvd265.internal.core.depth.SegmentDc;
import org.mvd265.internal.core.depth.Segments;
import org.mvd265.internal.core.depth.Wedgelets;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.inter.InterPredictor;
import org.mvd265.internal.core.intra.IntraModes;
import org.mvd265.internal.core.intra.IntraPredictor;
import org.mvd265.internal.core.multiview.DepthPartitioning;
import org.mvd265.internal.core.multiview.IlluminationCompensation;
import org.mvd265.internal.core.multiview.ResidualPrediction;
import org.mvd265.internal.core.multiview.SubBlocks;
import org.mvd265.internal.core.picture.Availability;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.PartMode;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.picture.Slice;
import org.mvd265.internal.core.syntax.CodingUnit;

/** The prediction of a coding unit, whatever tools it uses. One worker's scratch; it writes only to its target. */
public final class CuPredictor {
    private final Dsp dsp;
    private final IntraPredictor intra;
    private final InterPredictor inter;
    private final IntraSkip intraSkip;
    private final ResidualPrediction residualPrediction;
    private final IlluminationCompensation illumination;
    private final DepthPartitioning depthPartitioning;
    private final Segments segments = new Segments();
    private final SubBlocks subBlocks = new SubBlocks();
    private final Block part = new Block();

    public CuPredictor(Dsp dsp, Availability availability) {
        this.dsp = dsp;
        intra = new IntraPredictor(dsp, availability);
        inter = new InterPredictor(dsp);
        intraSkip = new IntraSkip(availability, intra);
        residualPrediction = new ResidualPrediction(dsp, inter);
        illumination = new IlluminationCompensation(dsp, availability, inter);
        depthPartitioning = new DepthPartitioning(inter);
    }

    /** Predicts every component of an inter coding unit. With dc_only_flag, that includes its offset. */
    public void predictInter(Slice slice, CodingUnit cu, Canvas target) {
        predictInter(slice, cu, 0, slice.picture.planes.length, target);
    }

    /** As above, for the components from {@code firstCIdx} to before {@code endCIdx}. */
    public void predictInter(Slice slice, CodingUnit cu, int firstCIdx, int endCIdx, Canvas target) {
        for (int cIdx = firstCIdx; cIdx < endCIdx && cu.depthPartitioning; cIdx++) {
            depthPartitioning.predict(slice, cu, cIdx, target);
        }
        for (int partIdx = 0; partIdx < cu.partMode.count() && !cu.depthPartitioning; partIdx++) {
            subBlocks.derive(slice, cu, cu.partMode.locate(cu.area, partIdx, part), cu.units[partIdx].motion);
            predictPart(slice, cu, subBlocks, firstCIdx, endCIdx, target);
        }
        if (cu.dcOnly && firstCIdx == 0) {
            SegmentDc.addOffset(dsp, slice, cu, target);
        }
    }

    /** Predicts one prediction block, given its sub-blocks, of a coding unit without depth-based partitioning. */
    public void predictPart(Slice slice, CodingUnit cu, SubBlocks blocks, int firstCIdx, int endCIdx, Canvas target) {
        for (int cIdx = firstCIdx; cIdx < endCIdx; cIdx++) {
            for (int i = 0; i < blocks.count(); i++) {
                if (cu.residualWeightIdx != 0) {
                    residualPrediction.predict(slice, cu, cIdx, blocks, i, target);
                } else if (cu.illuminationCompensation) {
                    illumination.predict(slice, cIdx, blocks.area(i), blocks.motion(i), target);
                } else {
                    inter.predict(slice, cIdx, blocks.area(i), blocks.motion(i), target);
                }
            }
        }
    }

    /** Whether a coding unit may set dbbp_flag, as far as the depth goes. */
    public boolean allowsDepthPartitioning(Slice slice, CodingUnit cu) {
        return depthPartitioning.isUsable(slice, cu);
    }

    /**
     * The final samples of an intra depth unit with skip_intra_flag or dc_only_flag.
     *
     * <p>A DC-only unit larger than a transform block is predicted in quarters, each from those before it, so it
     * leaves those predictions in the picture too.
     */
    public void predictWithoutTransform(Slice slice, CodingUnit cu, Canvas target) {
        if (cu.skipIntra) {
            intraSkip.predict(slice, cu, target);
            return;
        }
        boolean segmented = IntraModes.isSegmented(cu.intraModes[0]);
        if (segmented || cu.log2Size <= slice.sps.maxTbLog2SizeY()) {
            predictIntra(slice, cu, 0, cu.area, target);
        } else {
            predictQuarters(slice, cu, target);
        }
        if (!segmented) {
            SegmentDc.addOffset(dsp, slice, cu, target);
        }
    }

    private void predictQuarters(Slice slice, CodingUnit cu, Canvas target) {
        Plane plane = slice.picture.planes[0];
        for (int i = 0; i < 4; i++) {
            PartMode.PART_NXN.locate(cu.area, i, part);
            intra.prepare(slice, 0, part.x, part.y, cu.log2Size - 1);
            intra.predict(cu.intraModes[0], plane, plane.index(part.x, part.y));
        }
        if (target.planes[0] != plane) {
            Block area = cu.area;
            int to = target.index(0, area.x, area.y);
            Dsp.copy(plane, plane.index(area.x, area.y), target.planes[0], to, area.width, area.height);
        }
    }

    /** Predicts one transform block, given in luma samples, from the neighbours in the slice's picture. */
    public void predictIntra(Slice slice, CodingUnit cu, int cIdx, Block block, Canvas target) {
        int log2Size = Integer.numberOfTrailingZeros(block.width) - Canvas.subsampling(cIdx);
        int partIdx = cu.intraPartAt(block.x, block.y);
        int mode = cu.intraMode(cIdx, partIdx);
        int to = target.index(cIdx, block.x, block.y);
        intra.prepare(slice, cIdx, block.x, block.y, log2Size);
        if (!IntraModes.isSegmented(mode)) {
            intra.predict(mode, target.planes[cIdx], to);
            return;
        }
        if (mode == IntraModes.WEDGELET) {
            Wedgelets.pattern(log2Size, cu.wedgeletIdxs[partIdx], segments.rows);
        } else {
            Contour.pattern(slice, block.x, block.y, block.width, segments.rows);
        }
        segments.predictValues(intra.neighbours(), block.width);
        for (int i = 0; i < 2; i++) {
            int value = slice.header.tools.depthLookupTable.step(segments.values[i], cu.dcOffsets[2 * partIdx + i]);
            segments.values[i] = Math.max(0, Math.min(255, value));
        }
        segments.fill(target.planes[0], to, block.width);
    }
}
