package org.mvd265.internal.core.proposal;

import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.dsp.MeasureKernels;
import org.mvd265.internal.core.dsp.WarpModel;
import org.mvd265.internal.core.field.Tile;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.core.picture.Plane;

/** Measures predictions against the source of one CTU. */
@SuppressWarnings("NullAway.Init")
final class Matcher {

    final Dsp dsp;
    final Plane source = new Plane(Tile.SIZE, Tile.SIZE, 0);
    final Plane predicted = new Plane(Tile.SIZE, Tile.SIZE, 0);
    PictureSearch search;
    int width;
    int height;

    /** From coded vectors to quarter samples. */
    int mvShift;

    int price;
    int qp;

    private final WarpModel warp = new WarpModel();

    private final Plane[] fetched = {new Plane(Tile.SIZE, Tile.SIZE, 0), new Plane(Tile.SIZE, Tile.SIZE, 0)};
    private final Plane[] planes = new Plane[2];
    private final int[] places = new int[2];

    private boolean warping;

    Matcher(Dsp dsp) {
        this.dsp = dsp;
    }

    void start(PictureSearch picture, int pictureWidth, int pictureHeight) {
        search = picture;
        width = pictureWidth;
        height = pictureHeight;
        mvShift = picture.reach().depth() ? 2 : 0;
    }

    void enter(int x, int y) {
        int columns = Math.min(Tile.SIZE, width - x);
        int rows = Math.min(Tile.SIZE, height - y);
        dsp.samples(columns).widen(search.source(), y * width + x, width, source, columns, rows);
        int ctbAddr = (y >> 6) * Tile.count(width) + (x >> 6);
        price = search.prices().perCtu()[PictureSearch.Prices.INTS * ctbAddr];
        qp = search.prices().perCtu()[PictureSearch.Prices.INTS * ctbAddr + 1];
        PictureSearch.Warp model = search.prices().warp();
        warping = model != null;
        if (model != null) {
            HeldPlane texture = (HeldPlane) model.texture();
            warp.configure(model.nearLevels(), model.floor());
            dsp.measures(columns).warpSlopes(texture.plane(0), texture.index(x, y, 0), warp, columns, rows);
        }
    }

    /** Where a block starts in {@link #source} and in {@link #predicted}. */
    int at(Block area) {
        return source.index(area.x & (Tile.SIZE - 1), area.y & (Tile.SIZE - 1));
    }

    /** The nearest vector that may be coded. */
    int allowed(int x, int y) {
        int round = (1 << mvShift) >> 1;
        return Mv.of(
                Math.max(-Proposal.MAX_MV_X, Math.min(Proposal.MAX_MV_X, (x + round) >> mvShift << mvShift)),
                Math.max(-Proposal.MAX_MV_Y, Math.min(Proposal.MAX_MV_Y, (y + round) >> mvShift << mvShift)));
    }

    int allowed(int mv) {
        return allowed(Mv.x(mv), Mv.y(mv));
    }

    /** The cost of a motion's error. */
    int cost(Block area, Motion motion) {
        return costOfSum(sum(area, motion));
    }

    /** Sums may be added up first. */
    int costOfSum(int sum) {
        return Costs.ofError(warping ? sum >> 4 : sum, price);
    }

    int sum(Block area, Motion motion) {
        if (motion.isBi()) {
            predict(area, motion);
            return sum(area, predicted, at(area));
        }
        int list = motion.uses(0) ? 0 : 1;
        fetch(area, motion, list);
        return sum(area, planes[list], places[list]);
    }

    /** Draws in {@link #predicted}. Each reference is rounded to 8 bits before two are averaged. */
    void predict(Block area, Motion motion) {
        int first = motion.uses(0) ? 0 : 1;
        int last = motion.uses(1) ? 1 : 0;
        for (int list = first; list <= last; list++) {
            fetch(area, motion, list);
        }
        dsp.samples(area.width)
                .mean(
                        planes[first],
                        places[first],
                        planes[last],
                        places[last],
                        predicted,
                        at(area),
                        area.width,
                        area.height);
    }

    private void fetch(Block area, Motion motion, int list) {
        int target = search.lists()[list][motion.refIdx(list)];
        HeldPlane reference = (HeldPlane) search.targets().get(target).picture();
        int mv = motion.mv(list);
        int step = toHalves(mv);
        int a = Mv.subtract(mv, step);
        planes[list] = reference.plane(a);
        places[list] = reference.index(area.x, area.y, a);
        if (step != 0) {
            int b = Mv.add(mv, step);
            dsp.samples(area.width)
                    .mean(
                            planes[list],
                            places[list],
                            reference.plane(b),
                            reference.index(area.x, area.y, b),
                            fetched[list],
                            0,
                            area.width,
                            area.height);
            planes[list] = fetched[list];
            places[list] = 0;
        }
    }

    /** From a vector to two half-sample ones either side of it. Of two diagonals, that without a whole sample. */
    private static int toHalves(int mv) {
        int x = Mv.x(mv);
        int y = Mv.y(mv);
        return Mv.of(x & 1, (x & y & 1) != 0 && ((x ^ y) & 2) == 0 ? -1 : y & 1);
    }

    /** The squared error of some samples, or 16 times that of the view which they render, by bands of eight rows. */
    int sum(Block area, Plane plane, int from) {
        MeasureKernels kernels = dsp.measures(area.width);
        if (!warping) {
            return (int) kernels.sse(source, at(area), plane, from, area.width, area.height);
        }
        int sum = 0;
        for (int y = 0; y < area.height; y += 8) {
            int sourceAt = at(area) + y * source.stride;
            sum += kernels.warpError(source, sourceAt, plane, from + y * plane.stride, warp, area.width, 8);
        }
        return sum;
    }

    boolean isWarping() {
        return warping;
    }

    /** How much an error in one sample counts, from 1 to 1024. */
    int weight(int at) {
        return warping ? warp.weight(at) : 1;
    }
}
