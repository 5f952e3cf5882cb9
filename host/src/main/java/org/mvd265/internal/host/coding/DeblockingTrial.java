package org.mvd265.internal.host.coding;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.mvd265.internal.core.header.SliceHeader;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.host.headers.SequenceFormat;
import org.mvd265.internal.host.search.ctu.SearchInput;

/** Chooses a picture's deblocking offsets by deblocking it with each. It is meant for key pictures, which are few. */
final class DeblockingTrial {
    private static final int MOST = 3;

    private final Worker worker;
    private final SearchInput input;
    private final SequenceFormat.Video video;
    private final Picture picture;
    private final List<short[]> unfiltered;

    private DeblockingTrial(Worker worker, SearchInput input, SequenceFormat.Video video) {
        this.worker = worker;
        this.input = input;
        this.video = video;
        picture = input.slice().picture;
        unfiltered =
                Stream.of(picture.planes).map(plane -> plane.samples.clone()).toList();
    }

    /** Sets the offsets in the slice header, and leaves the picture unfiltered. */
    static void choose(Worker worker, SearchInput input, SequenceFormat.Video video) {
        DeblockingTrial trial = new DeblockingTrial(worker, input, video);
        SliceHeader header = input.slice().header;
        long least = trial.descend(offset -> header.sliceTcOffsetDiv2 = offset, trial.error());
        trial.descend(offset -> header.sliceBetaOffsetDiv2 = offset, least);
    }

    /** Moves one offset from zero for as long as that lowers the error, and returns what is left of it. */
    private long descend(IntConsumer setter, long start) {
        long least = start;
        int best = 0;
        for (int step = -1; step <= 1 && best == 0; step += 2) {
            for (int offset = step; offset == best + step && Math.abs(offset) <= MOST; offset += step) {
                setter.accept(offset);
                long error = error();
                best = error < least ? offset : best;
                least = Math.min(least, error);
            }
        }
        setter.accept(best);
        return least;
    }

    private long error() {
        long error = 0;
        for (int row = 0; row < picture.format.heightInCtbs(); row++) {
            worker.loopFilter.deblock(picture, row);
            for (int cIdx = 0; cIdx < picture.planes.length; cIdx++) {
                error += worker.errorMeter.error(picture, input.target(), video, cIdx, row);
            }
        }
        for (int cIdx = 0; cIdx < picture.planes.length; cIdx++) {
            System.arraycopy(unfiltered.get(cIdx), 0, picture.planes[cIdx].samples, 0, unfiltered.get(cIdx).length);
        }
        return error;
    }
}
