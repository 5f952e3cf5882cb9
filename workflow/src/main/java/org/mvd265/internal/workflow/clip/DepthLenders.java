package org.mvd265.internal.workflow.clip;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.workflow.depth.DepthWarp;

/** Gives each view that came without depth that of the nearest view with it, as its own camera would see it. */
final class DepthLenders {
    /** By the view that borrows. */
    private final Map<Integer, Integer> lenders = new TreeMap<>();

    DepthLenders(ClipSpec spec, List<Camera> cameras, Consumer<String> notes) {
        List<Integer> owners = IntStream.range(0, spec.viewCount())
                .filter(view -> spec.views.get(view / spec.packing.views()).depth() != null)
                .boxed()
                .toList();
        for (int view = 0; view < spec.viewCount() && !owners.isEmpty(); view++) {
            if (!owners.contains(view)) {
                double position = cameras.get(view).position();
                int lender = Collections.min(
                        owners,
                        Comparator.comparingDouble(
                                owner -> Math.abs(cameras.get(owner).position() - position)));
                lenders.put(view, lender);
                notes.accept("view " + view + " has no depth file, so its depth is warped from that of view " + lender);
            }
        }
    }

    void complete(Clip.InputAu au) {
        lenders.forEach((view, lender) -> {
            Frame from = au.layers().get(2 * lender + 1);
            Frame to = au.layers().get(2 * view + 1);
            DepthWarp.warp(from, au.cameras().get(lender), to, au.cameras().get(view), au.holes());
            to.setCapture(from.capture());
        });
    }
}
