package org.mvd265.internal.workflow.depth;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.DepthRepresentation;
import org.mvd265.api.media.Frame;
import org.mvd265.api.media.Measurements;
import org.mvd265.internal.workflow.video.Size;

/** Measures decoded depth against its source's own values, so that the rounding to 8 bits counts too. */
public final class DepthErrors {
    /** More than an encoder holds. Maps that wait longer are of chunks that were kept, and are not coded again. */
    private static final int MOST_WAITING = 160;

    private static final int PERCENT = 100;

    private final DepthRepresentation common;
    private final Map<Integer, Map<Integer, Waiting>> waiting = new HashMap<>();
    private final ValueHistogram errors = new ValueHistogram();
    private long expected;
    private long measured;
    private long holes;
    private long keptHoles;
    private long newHoles;
    private long clipped;
    private boolean fromLevels;

    /** A source's values, until they are decoded. Integers wait in half the memory, with 0 for a hole. */
    private static final class Waiting {
        final DepthRepresentation depth;
        final Size size;
        private final float[] floats;
        private final char[] integers;

        Waiting(DepthMap map, DepthRepresentation depth) {
            this.depth = depth;
            size = map.size();
            floats = depth.wholeNumbers() ? new float[0] : map.values();
            integers = new char[depth.wholeNumbers() ? map.values().length : 0];
            for (int i = 0; i < integers.length; i++) {
                integers[i] = (char) map.values()[i];
            }
        }

        float at(int index) {
            return integers.length == 0 ? floats[index] : integers[index] == 0 ? Float.NaN : integers[index];
        }
    }

    public DepthErrors(DepthRepresentation common) {
        this.common = common;
    }

    /** What the levels of one view stand for: a distance's range is its camera's. */
    public static DepthRepresentation ofView(DepthRepresentation common, Camera camera) {
        return common.quantity() == DepthRepresentation.Quantity.DISTANCE
                ? common.withRange(Math.abs(camera.zNear()), Math.abs(camera.zFar()))
                : common;
    }

    /** The integer that a value is written as: never 0 or 65535, which are holes. */
    public static int rounded(double value) {
        return Double.isNaN(value) ? 0 : (int) Math.max(1, Math.min(Character.MAX_VALUE - 1, Math.round(value)));
    }

    public synchronized void expect(int view, int frame, DepthMap source, Camera camera) {
        Map<Integer, Waiting> maps = waiting.computeIfAbsent(view, key -> new HashMap<>());
        maps.put(frame, new Waiting(source, ofView(common, camera)));
        maps.remove(frame - MOST_WAITING);
        expected++;
    }

    /** Does nothing for a view or frame that was not expected. */
    public synchronized void measure(int view, int frame, Frame decoded) {
        Map<Integer, Waiting> maps = waiting.get(view);
        Waiting source = maps == null ? null : maps.remove(frame);
        if (source == null) {
            return;
        }
        measured++;
        boolean levels = decoded.measurements().isEmpty();
        fromLevels |= levels;
        float[] shown = decoded.measurements()
                .orElseGet(() -> new Measurements(decoded.width(), decoded.height(), source.depth.values(decoded)))
                .resized(source.size.width(), source.size.height())
                .values();
        for (int i = 0; i < shown.length; i++) {
            float value = source.at(i);
            if (Float.isNaN(value)) {
                holes++;
                keptHoles += Float.isNaN(shown[i]) ? 1 : 0;
            } else if (Float.isNaN(shown[i])) {
                newHoles++;
            } else {
                errors.add(Math.abs(value - (common.wholeNumbers() ? rounded(shown[i]) : shown[i])));
                clipped += levels && DepthRanging.isClipped(source.depth, value) ? 1 : 0;
            }
        }
    }

    /** For the summary. */
    public synchronized List<String> lines() {
        List<String> lines = new ArrayList<>();
        List<Float> sizes = errors.quantiles(PERCENT);
        if (!sizes.isEmpty()) {
            lines.add("depth error in " + DepthUnit.nameOf(common) + (fromLevels ? ", with the rounding to 8 bits" : "")
                    + ": largest "
                    + DepthUnit.figure(sizes.get(PERCENT)) + ", median " + DepthUnit.figure(sizes.get(PERCENT / 2))
                    + ", 99th percentile " + DepthUnit.figure(sizes.get(PERCENT - 1))
                    + (clipped == 0
                            ? ""
                            : "; " + percent((double) clipped / errors.total()) + " of the samples were clipped")
                    + (measured == expected ? "" : " (of " + measured + " of the " + expected + " depth maps)"));
        }
        if (holes > 0 || newHoles > 0) {
            lines.add(
                    keptHoles == holes && newHoles == 0
                            ? "holes: all are kept exactly"
                            : "holes: " + percent(holes == 0 ? 1 : (double) keptHoles / holes) + " are kept, and "
                                    + percent((double) newHoles / Math.max(1, newHoles + errors.total()))
                                    + " of the other samples became holes; --max-depth-error keeps them exactly");
        }
        return lines;
    }

    /** Never rounds some to none, or nearly all to all. */
    static String percent(double share) {
        if (share > 0 && share < 1e-3) {
            return "under 0.1%";
        }
        return String.format(Locale.ROOT, "%.1f%%", share < 1 ? Math.min(99.9, PERCENT * share) : PERCENT);
    }
}
