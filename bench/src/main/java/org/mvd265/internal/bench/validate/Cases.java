package org.mvd265.internal.bench.validate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.bench.common.Footage;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.Analyzers;
import org.mvd265.internal.core.analysis.DisparitySeed;
import org.mvd265.internal.core.analysis.MotionNeighbourhood;
import org.mvd265.internal.core.analysis.MotionNeighbourhood.Field;
import org.mvd265.internal.core.analysis.Pyramid;
import org.mvd265.internal.core.analysis.SearchRange;
import org.mvd265.internal.core.analysis.Task;
import org.mvd265.internal.core.field.VectorField;
import org.mvd265.internal.core.picture.Mv;

/** The inputs that kernels are validated on. */
public final class Cases {
    private static final int[] NO_SEED = new int[0];
    private static final int[][] SIZES = {{8, 8}, {64, 64}, {72, 40}, {16, 256}, {264, 136}};

    /** Each is a plane as a function of position; the reference is the same, moved. */
    private enum Pattern {
        FLAT("flat", (x, y) -> 90),
        TIES("ties", (x, y) -> (x / 4 + y / 4) % 2 * 200),
        NOISE("noise", (x, y) -> ((x * 7919 + y * 104_729) * 0x9e3779b1 >>> 13) * 0x85ebca6b >>> 24),
        /** The two pictures share nothing, and costs saturate. */
        EXTREMES("extremes", (x, y) -> y < 0 ? 0 : 255),
        /** The best match of the first column lies beyond the edge. */
        BORDERS("borders", (x, y) -> Math.min(255, Math.max(0, 3 * x) + (y & 31)));

        final String label;
        final IntBinaryOperator sample;

        Pattern(String label, IntBinaryOperator sample) {
            this.label = label;
            this.sample = sample;
        }

        byte[] plane(int width, int height, int shiftX, int shiftY) {
            byte[] plane = new byte[width * height];
            for (int i = 0; i < plane.length; i++) {
                plane[i] = (byte) sample.applyAsInt(i % width + shiftX, i / width + shiftY);
            }
            return plane;
        }

        List<byte[]> pair(int width, int height) {
            return List.of(plane(width, height, -21, this == EXTREMES ? -height : 5), plane(width, height, 0, 0));
        }
    }

    private Cases() {}

    /** Borders, ties, flat areas, noise and extremes, at sizes from one block up, and the limits of the range. */
    public static List<KernelCase> edges() {
        List<KernelCase> cases = new ArrayList<>();
        for (int[] size : SIZES) {
            for (Pattern pattern : Pattern.values()) {
                cases.addAll(patterned(pattern, size[0], size[1], SearchRange.MOTION, SearchRange.DISPARITY));
            }
            cases.addAll(motionFields(size[0], size[1]));
            cases.addAll(proposals(size[0], size[1], Pattern.values()));
        }
        for (SearchRange range : List.of(new SearchRange(0, 0), new SearchRange(1024, 32), new SearchRange(3, 128))) {
            String name = "noise 264x136, range " + range.x() + "x" + range.y();
            cases.add(KernelCase.search(name, 264, Pattern.NOISE.pair(264, 136), range, NO_SEED));
        }
        Stream.of(Pattern.values()).forEach(pattern -> cases.add(roiFilter(pattern, 66, 34)));
        cases.add(roiFilter(Pattern.NOISE, 2, 2));
        return cases;
    }

    /** Reaches every path of every kernel, in a time that a simulator can bear. */
    public static List<KernelCase> small() {
        List<KernelCase> cases =
                new ArrayList<>(patterned(Pattern.BORDERS, 72, 24, new SearchRange(24, 2), new SearchRange(32, 0)));
        cases.addAll(motionFields(72, 24));
        cases.addAll(proposals(72, 16, Pattern.TIES));
        cases.add(roiFilter(Pattern.NOISE, 18, 10));
        return cases;
    }

    private static List<KernelCase> patterned(
            Pattern pattern, int width, int height, SearchRange motion, SearchRange disparity) {
        String name = pattern.label + " " + width + "x" + height;
        List<byte[]> pair = pattern.pair(width, height);
        List<byte[]> withDepth = List.of(pair.get(0), pair.get(1), Pattern.NOISE.plane(width, height, 0, 0));
        int[] shifts = IntStream.range(0, 256).map(depth -> 3 * depth - 380).toArray();
        KernelCase temporalFilter = TemporalFilterCase.madeUp(
                name, width, List.of(pair.get(1), pair.get(0), pair.get(1), pattern.plane(width, height, 1, 0)), 64);
        return List.of(
                KernelCase.search(name + ", motion", width, pair, motion, NO_SEED),
                KernelCase.search(name + ", disparity", width, withDepth, disparity, shifts),
                KernelCase.depthStatistics(name, width, pair.get(1)),
                temporalFilter,
                TemporalFilterCase.deepened(temporalFilter),
                KernelCase.lookaheadCosts(
                        name + ", two-sided",
                        width,
                        withDepth,
                        List.of(wildField(width, height, 24), wildField(width, height, 2))),
                KernelCase.lookaheadCosts(name + ", one-sided", width, pair, List.of(wildField(width, height, 1024))));
    }

    /** Random vectors, up to so far in x and an eighth of that in y. */
    static VectorField wildField(int width, int height, int reach) {
        Random random = new Random(width);
        VectorField wild = new VectorField(width, height);
        Arrays.setAll(
                wild.vectors, i -> Mv.of(random.nextInt(-reach, reach + 1), random.nextInt(-reach / 8, reach / 8 + 1)));
        return wild;
    }

    private static List<KernelCase> motionFields(int width, int height) {
        VectorField wild = wildField(width, height, 1024);
        VectorField fastest = new VectorField(width, height);
        Arrays.fill(fastest.vectors, Mv.of(-SearchRange.MAX_X, SearchRange.MAX_Y));
        String size = " " + width + "x" + height;
        return List.of(
                KernelCase.homogeneity("noise alone" + size, new MotionNeighbourhood(new Field(wild, -3), null, null)),
                KernelCase.homogeneity(
                        "noise" + size, new MotionNeighbourhood(new Field(wild, 16), null, new Field(wild, -7))),
                KernelCase.homogeneity(
                        "extremes" + size,
                        new MotionNeighbourhood(new Field(fastest, 1), new Field(fastest, 1), new Field(fastest, -1))));
    }

    private static List<KernelCase> proposals(int width, int height, Pattern... patterns) {
        return Stream.of(patterns)
                .flatMap(pattern -> new MadeUpSearch(
                                pattern.label,
                                width,
                                List.of(
                                        pattern.plane(width, height, 0, 0),
                                        pattern.plane(width, height, -3, pattern == Pattern.EXTREMES ? -height : 1),
                                        Pattern.BORDERS.plane(width, height, 2, 0)))
                        .cases().stream())
                .toList();
    }

    private static KernelCase roiFilter(Pattern pattern, int width, int height) {
        List<byte[]> pair = pattern.pair(width, height);
        List<byte[]> planes = List.of(pair.get(1), pair.get(0), Pattern.BORDERS.plane(width, height, 0, 0));
        return new KernelCase(
                KernelKind.ROI_FILTER,
                pattern.label + " " + width + "x" + height,
                width,
                height,
                new int[] {180, 1},
                planes);
    }

    /** Every kernel on the last frame of each layer, against the first frame and against the base view. */
    public static List<KernelCase> of(Footage footage) {
        List<KernelCase> cases = new ArrayList<>();
        int last = footage.frames() - 1;
        int width = Footage.coded(footage.width());
        for (int layer = 0; layer < footage.format().layers(); layer++) {
            String name = "frame " + last + " of layer " + layer;
            byte[] current = footage.codedLuma(last, layer);
            List<byte[]> pair = List.of(current, footage.codedLuma(0, layer));
            cases.add(KernelCase.search(name + ", motion", width, pair, SearchRange.MOTION, NO_SEED));
            if (footage.format().isDepth(layer)) {
                cases.add(KernelCase.depthStatistics(name, width, current));
                cases.add(roiFilter(name, footage.frame(last, layer - 1), footage.frame(last, layer)));
            } else if (layer > 0) {
                cases.add(disparity(name + ", disparity", footage, layer));
            } else {
                cases.add(homogeneity(name, width, pair));
                KernelCase temporalFilter = TemporalFilterCase.madeUp(
                        name, width, List.of(current, pair.get(1), footage.codedLuma(last / 2, 0)), 8);
                cases.addAll(List.of(temporalFilter, TemporalFilterCase.deepened(temporalFilter)));
                cases.add(KernelCase.lookaheadCosts(
                        name, width, pair, List.of(wildField(width, current.length / width, 8))));
                cases.addAll(
                        new MadeUpSearch(name, width, List.of(current, pair.get(1), footage.codedLuma(last / 2, 0)))
                                .cases());
            }
        }
        return cases;
    }

    private static KernelCase disparity(String name, Footage footage, int layer) {
        int last = footage.frames() - 1;
        List<byte[]> planes = new ArrayList<>(List.of(footage.codedLuma(last, layer), footage.codedLuma(last, 0)));
        int[] shifts = NO_SEED;
        if (footage.format().hasDepth()) {
            List<Camera> cameras = footage.aus().get(last).cameras();
            planes.add(footage.codedLuma(last, layer + 1));
            shifts = DisparitySeed.shifts(cameras.get(footage.format().viewOf(layer)), cameras.get(0));
        }
        return KernelCase.search(name, Footage.coded(footage.width()), planes, SearchRange.DISPARITY, shifts);
    }

    private static KernelCase homogeneity(String name, int width, List<byte[]> pair) {
        int height = pair.get(0).length / width;
        try (Analyzer scalar = Analyzers.scalar()) {
            VectorField field = new VectorField(width, height);
            Pyramid current = scalar.load(pair.get(0), width, height);
            scalar.run(
                    new Task.Search(current, scalar.load(pair.get(1), width, height), SearchRange.MOTION, null, field));
            return KernelCase.homogeneity(
                    name, new MotionNeighbourhood(new Field(field, 4), new Field(field, -2), new Field(field, 3)));
        }
    }

    private static KernelCase roiFilter(String name, Frame texture, Frame depth) {
        List<byte[]> planes = List.of(texture.plane(0), RoiCall.chroma(texture), depth.plane(0));
        return new KernelCase(
                KernelKind.ROI_FILTER, name, texture.width(), texture.height(), new int[] {128, 1}, planes);
    }
}
