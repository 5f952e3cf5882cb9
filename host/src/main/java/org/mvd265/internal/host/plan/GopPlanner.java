package org.mvd265.internal.host.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.mvd265.api.encode.Structure;
import org.mvd265.internal.host.plan.PicturePlan.Kind;

/** Plans a sequence one group of pictures at a time. A group ends in a key picture, which is coded first. */
public final class GopPlanner {

    private final Structure structure;
    private final int intraPeriod;
    private final int gopSize;
    private final int references;
    private final int partFrames;

    /** What the next key picture may refer to, nearest first. */
    private final List<Integer> keys = new ArrayList<>();

    private int lastKey = -1;
    private int lastIntra;

    public GopPlanner(Structure structure, int intraPeriod, int gopSize, int references) {
        this(structure, intraPeriod, gopSize, references, 0);
    }

    /** For a part of so many frames, which another may follow; 0 for a whole stream. */
    public GopPlanner(Structure structure, int intraPeriod, int gopSize, int references, int partFrames) {
        this.partFrames = partFrames;
        this.structure = structure;
        this.intraPeriod = structure == Structure.ALL_INTRA ? 1 : intraPeriod;
        this.gopSize = structure == Structure.RANDOM_ACCESS ? gopSize : 1;
        this.references = structure == Structure.LOW_DELAY ? references + 1 : references;
    }

    /** The most temporal references that a picture has on one side. */
    public int references() {
        return references;
    }

    /** The most pictures that precede any picture in coding order and follow it in output order. */
    public int reorderedPictures() {
        return Integer.SIZE - Integer.numberOfLeadingZeros(gopSize - 1);
    }

    /** The most pictures that a decoder holds at once, the current one included. */
    public int heldPictures() {
        if (intraPeriod == 1) {
            return 2;
        }
        return 1 + IntStream.rangeClosed(1, gopSize).map(this::mostKept).max().orElseThrow();
    }

    /** In a group of some length that has all the earlier key pictures to refer to. Cuts can give any length. */
    private int mostKept(int length) {
        GopPlanner trial = new GopPlanner(Structure.RANDOM_ACCESS, 0, length, references);
        for (int key = 0; key < references; key++) {
            trial.next(1, false);
        }
        return trial.next(length, false).stream()
                .mapToInt(plan -> plan.kept().size())
                .max()
                .orElseThrow();
    }

    /** The length of the next group, unless a cut or the end comes first. An intra period is divided evenly. */
    public int nextLength() {
        if (lastKey < 0) {
            return 1;
        }
        if (intraPeriod == 0) {
            return gopSize;
        }
        int left = intraPeriod - (lastKey - lastIntra);
        int groups = (left - 1) / gopSize + 1;
        return (left - 1) / groups + 1;
    }

    /** The next {@code length} pictures in coding order. After a cut the key picture is intra. */
    public List<PicturePlan> next(int length, boolean cut) {
        int start = lastKey;
        lastKey += length;
        boolean intra = start < 0 || cut || lastKey - lastIntra == intraPeriod;
        List<PicturePlan> group = new ArrayList<>();
        group.add(keyPicture(intra));
        bisect(group, start, lastKey, 1);
        if (intra) {
            lastIntra = lastKey;
            keys.clear();
        }
        keys.add(0, lastKey);
        keys.subList(Math.min(keys.size(), references), keys.size()).clear();
        return lastKey == partFrames - 1 ? endingPart(withKept(group)) : withKept(group);
    }

    /** HTM's decoder aborts if it still holds a part's first picture when the next part brings the same POC. */
    private static List<PicturePlan> endingPart(List<PicturePlan> group) {
        List<PicturePlan> ending = new ArrayList<>(group);
        PicturePlan last = ending.remove(group.size() - 1);
        ending.add(last.past().equals(List.of(0)) ? last : last.without(0));
        return List.copyOf(ending);
    }

    private PicturePlan keyPicture(boolean intra) {
        if (intra) {
            return new PicturePlan(
                    lastKey, lastKey == 0 ? Kind.IDR : Kind.CRA, 0, List.of(), List.of(), List.of(), true);
        }
        // Without reordering there is no hierarchy, but every fourth picture is still worth more bits.
        int temporalLayer = structure == Structure.LOW_DELAY
                ? 2 - Math.min(2, Integer.numberOfTrailingZeros(lastKey - lastIntra))
                : 0;
        return new PicturePlan(lastKey, Kind.TRAILING, temporalLayer, List.copyOf(keys), List.of(), List.of(), true);
    }

    private void bisect(List<PicturePlan> group, int from, int to, int temporalLayer) {
        if (to - from < 2) {
            return;
        }
        // Runs of a power of two halve evenly all the way down, which suits bi-prediction and temporal candidates.
        int frame = to - Integer.highestOneBit(to - from - 1);
        List<Integer> candidates = new ArrayList<>(keys);
        group.stream()
                .filter(plan -> plan.temporalLayer() < temporalLayer)
                .forEach(plan -> candidates.add(plan.frame()));
        Kind kind = group.get(0).isRandomAccessPoint() ? Kind.LEADING : Kind.TRAILING;
        group.add(new PicturePlan(
                frame,
                kind,
                temporalLayer,
                nearest(candidates, frame, -1),
                nearest(candidates, frame, 1),
                List.of(),
                true));
        bisect(group, from, frame, temporalLayer + 1);
        bisect(group, frame, to, temporalLayer + 1);
    }

    private List<Integer> nearest(List<Integer> candidates, int frame, int direction) {
        return candidates.stream()
                .filter(other -> Integer.signum(other - frame) == direction)
                .sorted(Comparator.comparingInt(other -> Math.abs(other - frame)))
                .limit(references)
                .toList();
    }

    private List<PicturePlan> withKept(List<PicturePlan> group) {
        TreeSet<Integer> needed = new TreeSet<>(keys);
        for (int i = group.size() - 1; i >= 0; i--) {
            PicturePlan plan = group.get(i);
            boolean referenced = needed.remove(plan.frame());
            needed.addAll(plan.references());
            group.set(i, plan.keeping(List.copyOf(needed), referenced));
        }
        return List.copyOf(group);
    }
}
