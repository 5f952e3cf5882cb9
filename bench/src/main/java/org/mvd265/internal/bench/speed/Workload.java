package org.mvd265.internal.bench.speed;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.bench.common.Footage;
import org.mvd265.internal.bench.validate.TemporalFilterCase;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.DepthStatistics;
import org.mvd265.internal.core.analysis.DisparitySeed;
import org.mvd265.internal.core.analysis.Homogeneity;
import org.mvd265.internal.core.analysis.LookaheadCosts;
import org.mvd265.internal.core.analysis.MotionNeighbourhood;
import org.mvd265.internal.core.analysis.MotionNeighbourhood.Field;
import org.mvd265.internal.core.analysis.Pyramid;
import org.mvd265.internal.core.analysis.SearchRange;
import org.mvd265.internal.core.analysis.Task;
import org.mvd265.internal.core.field.Tile;
import org.mvd265.internal.core.field.VectorField;
import org.mvd265.internal.core.proposal.CodedPlane;
import org.mvd265.internal.core.proposal.PictureSearch;
import org.mvd265.internal.core.proposal.Proposal;
import org.mvd265.internal.core.proposal.Reference;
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
        analyzer.run(new Task.Search(current, earlier, SearchRange.MOTION, null, motion.vectors()));

        Map<String, Runnable> calls = new LinkedHashMap<>();
        // A device builds a pyramid when it is first used, so the cheapest task goes with it.
        DepthStatistics sampled = new DepthStatistics(width, height);
        calls.put("pyramid", () -> {
            Pyramid pyramid = analyzer.load(luma, width, height);
            analyzer.run(new Task.SampleDepth(pyramid, sampled));
            pyramid.release();
        });
        calls.put(
                "motion-search",
                () -> analyzer.run(new Task.Search(current, earlier, SearchRange.MOTION, null, result)));
        if (footage.format().views() > 1) {
            List<Camera> cameras = footage.aus().get(frame).cameras();
            Pyramid beside = analyzer.load(footage.codedLuma(frame, hasDepth ? 2 : 1), width, height);
            DisparitySeed seed = depth == null ? null : DisparitySeed.of(depth, cameras.get(0), cameras.get(1));
            calls.put(
                    "disparity-search",
                    () -> analyzer.run(new Task.Search(current, beside, SearchRange.DISPARITY, seed, result)));
        }
        MotionNeighbourhood around = new MotionNeighbourhood(motion, motion, motion);
        Homogeneity homogeneity = new Homogeneity(width, height);
        calls.put("homogeneity", () -> analyzer.run(new Task.MeasureMotion(around, homogeneity)));
        Task.Estimate.Link link = new Task.Estimate.Link(earlier, motion.vectors());
        Task estimate = new Task.Estimate(current, List.of(link, link), new LookaheadCosts(width, height));
        calls.put("lookahead-costs", () -> analyzer.run(estimate));
        Task temporalFilter = TemporalFilterCase.task(TemporalFilterCase.madeUp(
                "", width, List.of(luma, footage.codedLuma(0, 0), footage.codedLuma(frame / 2, 0)), 1));
        calls.put("temporal-filter", () -> analyzer.run(temporalFilter));
        calls.put("picture-search", pictureSearch(analyzer, luma, footage.codedLuma(0, 0), motion.vectors()));
        if (depth != null) {
            DepthStatistics statistics = new DepthStatistics(width, height);
            calls.put("depth-statistics", () -> analyzer.run(new Task.SampleDepth(depth, statistics)));
            calls.put("roi-filter", filter(roi, footage.frame(frame, 0), footage.frame(frame, 1)));
        }
        return calls;
    }

    /** Takes a reference and searches a texture in it, at about QP 32. */
    private static Runnable pictureSearch(Analyzer analyzer, byte[] luma, byte[] earlier, VectorField starts) {
        CodedPlane coded = new CodedPlane(starts.width, starts.height);
        System.arraycopy(earlier, 0, coded.samples, 0, earlier.length);
        int[] prices = new int[PictureSearch.Prices.INTS * Tile.count(starts.width) * Tile.count(starts.height)];
        Arrays.setAll(prices, i -> i % 2 == 0 ? (Proposal.BIT << 16) / 56 : 32);
        Proposal result = new Proposal(starts.width, starts.height);
        return () -> {
            Reference reference = analyzer.hold(coded);
            PictureSearch search = new PictureSearch(
                    luma,
                    List.of(new PictureSearch.Target(reference, -DISTANCE, starts, -DISTANCE)),
                    new int[][] {{0}, {0}},
                    new PictureSearch.Guides(null, null, 3, false),
                    new PictureSearch.Prices(prices, null),
                    new PictureSearch.Reach(false, false, false, 2));
            analyzer.run(new Task.Propose(search, result));
            reference.release();
        };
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
