package org.mvd265.internal.bench.speed;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.bench.common.Footage;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.DepthStatistics;
import org.mvd265.internal.core.analysis.DisparitySeed;
import org.mvd265.internal.core.analysis.Homogeneity;
import org.mvd265.internal.core.analysis.MotionNeighbourhood;
import org.mvd265.internal.core.analysis.MotionNeighbourhood.Field;
import org.mvd265.internal.core.analysis.Pyramid;
import org.mvd265.internal.core.analysis.SearchRange;
import org.mvd265.internal.core.analysis.VectorField;
import org.mvd265.internal.core.roi.GaussianBank;
import org.mvd265.internal.core.roi.RoiJob;
import org.mvd265.internal.core.roi.RoiKernels;
import org.mvd265.internal.core.roi.RoiPicture;
import org.mvd265.internal.core.roi.RoiThreshold;

/** A typical call of each kernel that the footage has input for, ready to be repeated. */
public final class Workload {
    /** A middling distance between a picture and its reference. */
    private static final int DISTANCE = 4;

    private Workload() {}

    /** The calls by the kernel's name. */
    public static Map<String, Runnable> of(Footage footage, Analyzer analyzer, RoiKernels roi) {
        int width = Footage.coded(footage.width());
        int height = Footage.coded(footage.height());
        int frame = Math.min(DISTANCE, footage.frames() - 1);
        boolean hasDepth = footage.format().hasDepth();
        byte[] luma = footage.codedLuma(frame, 0);
        Pyramid current = analyzer.load(luma, width, height);
        Pyramid earlier = analyzer.load(footage.codedLuma(0, 0), width, height);
        Pyramid depth = hasDepth ? analyzer.load(footage.codedLuma(frame, 1), width, height) : null;
        VectorField result = new VectorField(width, height);
        Field motion = new Field(new VectorField(width, height), DISTANCE);
        analyzer.search(current, earlier, SearchRange.MOTION, null, motion.vectors());

        Map<String, Runnable> calls = new LinkedHashMap<>();
        calls.put("pyramid", () -> analyzer.load(luma, width, height).release());
        calls.put("motion-search", () -> analyzer.search(current, earlier, SearchRange.MOTION, null, result));
        if (footage.format().views() > 1) {
            List<Camera> cameras = footage.instants().get(frame).cameras();
            Pyramid beside = analyzer.load(footage.codedLuma(frame, hasDepth ? 2 : 1), width, height);
            DisparitySeed seed = depth == null ? null : DisparitySeed.of(depth, cameras.get(0), cameras.get(1));
            calls.put("disparity-search", () -> analyzer.search(current, beside, SearchRange.DISPARITY, seed, result));
        }
        MotionNeighbourhood around = new MotionNeighbourhood(motion, motion, motion);
        Homogeneity homogeneity = new Homogeneity(width, height);
        calls.put("homogeneity", () -> analyzer.homogeneity(around, homogeneity));
        if (depth != null) {
            DepthStatistics statistics = new DepthStatistics(width, height);
            calls.put("depth-statistics", () -> analyzer.depthStatistics(depth, statistics));
            calls.put("roi-filter", filter(roi, footage.frame(frame, 0), footage.frame(frame, 1)));
        }
        return calls;
    }

    private static Runnable filter(RoiKernels roi, Frame texture, Frame depth) {
        GaussianBank bank = new GaussianBank(1);
        RoiPicture result = new RoiPicture(texture.width(), texture.height());
        return () -> roi.filter(
                new RoiJob(
                        texture,
                        depth,
                        RoiThreshold.of(roi.histogram(depth), RoiThreshold.PARTS / 3),
                        true,
                        bank,
                        null),
                result);
    }
}
