package org.mvd265.internal.bench.validate;

import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.analysis.Task;
import org.mvd265.internal.core.field.Tile;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.core.proposal.CodedPlane;
import org.mvd265.internal.core.proposal.PictureSearch;
import org.mvd265.internal.core.proposal.Proposal;
import org.mvd265.internal.core.proposal.Reference;
import org.mvd265.internal.core.transform.Quantization;

/**
 * Searches of a picture that need no encode: its references are given planes, with random motion and prices.
 *
 * @param planes the source and two references
 */
public record MadeUpSearch(String name, int width, List<byte[]> planes) {
    private record Plain(CodedPlane picture) implements Reference {
        @Override
        public void release() {}
    }

    /** An intra picture, a dependent texture, and depth with and without a rendered view. */
    public List<KernelCase> cases() {
        Random random = new Random(width);
        Reference texture = coded(1, false, random);
        List<PictureSearch.Target> textures = List.of(
                target(texture, -3, 16),
                target(coded(2, false, random), 5, 1024),
                target(coded(0, false, random), 0, 2));
        List<PictureSearch.Target> depths =
                List.of(target(coded(1, true, random), -3, 2), target(coded(2, true, random), 5, 8));
        return List.of(
                of(
                        "intra",
                        List.of(),
                        new PictureSearch.Guides(null, null, 3, false),
                        prices(random, null),
                        new PictureSearch.Reach(false, false, false, 2)),
                of(
                        "texture",
                        textures,
                        new PictureSearch.Guides(textures.get(1).picture(), texture, 4, false),
                        prices(random, null),
                        new PictureSearch.Reach(false, false, false, 2)),
                of(
                        "depth",
                        depths.subList(0, 1),
                        new PictureSearch.Guides(null, texture, 3, true),
                        prices(random, null),
                        new PictureSearch.Reach(true, true, false, 1)),
                of(
                        "rendered depth",
                        depths,
                        new PictureSearch.Guides(null, texture, 3, false),
                        prices(random, new PictureSearch.Warp(texture, 3, 20)),
                        new PictureSearch.Reach(true, true, true, 3)));
    }

    private KernelCase of(
            String kind,
            List<PictureSearch.Target> targets,
            PictureSearch.Guides guides,
            PictureSearch.Prices prices,
            PictureSearch.Reach reach) {
        int[][] lists =
                switch (targets.size()) {
                    case 0 -> new int[][] {{}, {}};
                    case 1 -> new int[][] {{0}, {}};
                    case 2 -> new int[][] {{0}, {1}};
                    default -> new int[][] {{0, 2}, {1, 2}};
                };
        Task.Propose task = new Task.Propose(
                new PictureSearch(planes.get(0), targets, lists, guides, prices, reach), new Proposal(width, height()));
        return ProposalCase.of(
                name + " " + width + "x" + height() + ", " + kind, task, reference -> ((Plain) reference).picture);
    }

    private PictureSearch.Target target(Reference picture, int distance, int reach) {
        return new PictureSearch.Target(
                picture, distance, Cases.wildField(width, height(), reach), 2 * Integer.signum(distance));
    }

    private Reference coded(int plane, boolean depth, Random random) {
        CodedPlane picture = new CodedPlane(width, height());
        picture.depth = depth;
        // The source would predict itself without any error, and leave nothing to search.
        int shift = plane == 0 ? Math.min(width + 1, picture.samples.length - 1) : 0;
        System.arraycopy(planes.get(plane), shift, picture.samples, 0, picture.samples.length - shift);
        int[] distances = {-3, 5, 0, 2, CodedPlane.UNUSED};
        for (int at = 0; at < picture.motion.length; at += CodedPlane.BLOCK_INTS) {
            picture.motion[at] = Mv.of(random.nextInt(-20, 21), random.nextInt(-9, 10));
            picture.motion[at + 1] = Mv.of(random.nextInt(-9000, 9001), random.nextInt(-600, 601));
            picture.motion[at + 2] = (distances[random.nextInt(5)] & 0xff)
                    | (distances[random.nextInt(5)] & 0xff) << 8
                    | random.nextInt(3, 6) << 16;
        }
        return new Plain(picture);
    }

    private PictureSearch.Prices prices(Random random, PictureSearch.@Nullable Warp warp) {
        int[] perCtu = new int[PictureSearch.Prices.INTS * Tile.count(width) * Tile.count(height())];
        for (int at = 0; at < perCtu.length; at += PictureSearch.Prices.INTS) {
            int qp = random.nextInt(Quantization.MAX_QP + 1);
            perCtu[at] = (Proposal.BIT << 21) >> qp / 3;
            perCtu[at + 1] = qp;
        }
        return new PictureSearch.Prices(perCtu, warp);
    }

    private int height() {
        return planes.get(0).length / width;
    }
}
