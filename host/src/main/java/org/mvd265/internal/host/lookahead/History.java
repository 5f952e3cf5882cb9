package org.mvd265.internal.host.lookahead;

import java.util.Collection;
import java.util.TreeMap;
import java.util.TreeSet;

/** The changes from each recent picture to the next, and the cuts among them. */
final class History {
    /** More than lie between a picture and any of its references. */
    private static final int REMEMBERED = 256;

    /** At a cut the mean absolute error grows by this factor and this margin. */
    private static final double JUMP = 2.5;

    private static final double MARGIN = 5;

    private final TreeMap<Integer, Change> changes = new TreeMap<>();
    private final TreeSet<Integer> cuts = new TreeSet<>();

    /** Takes each frame but the first, in output order. */
    void add(int frame, Change change) {
        if (!changes.isEmpty()
                && change.error() - MARGIN
                        > JUMP * changes.lastEntry().getValue().error()) {
            cuts.add(frame);
        }
        changes.put(frame, change);
        changes.headMap(frame - REMEMBERED).clear();
        cuts.headSet(frame - REMEMBERED).clear();
    }

    boolean followsCut(int frame) {
        return cuts.contains(frame);
    }

    /** Those that lead from one picture to another, in output order. */
    private Collection<Change> between(int one, int other) {
        return changes.subMap(Math.min(one, other), false, Math.max(one, other), true)
                .values();
    }

    boolean hasCutBetween(int one, int other) {
        return !cuts.subSet(Math.min(one, other), false, Math.max(one, other), true)
                .isEmpty();
    }

    Fade fade(int from, int to) {
        Fade forwards = between(from, to).stream().map(Change::fade).reduce(Fade.NONE, Fade::then);
        return from <= to ? forwards : forwards.reversed();
    }

    /** How much new content has come between two pictures: their errors beyond the noise, added up. */
    double renewal(int one, int other) {
        return between(one, other).stream()
                .mapToDouble(change -> change.typical() - change.noise())
                .reduce(0, Double::sum);
    }

    /** The least near a picture, since a jolt looks like noise too. */
    double noise(int frame, int reach) {
        return between(Math.max(0, frame - reach), frame + reach).stream()
                .mapToDouble(Change::noise)
                .min()
                .orElse(0);
    }
}
