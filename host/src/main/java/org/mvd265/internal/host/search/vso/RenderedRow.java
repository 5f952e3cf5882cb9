package org.mvd265.internal.host.search.vso;

import java.util.ArrayList;
import java.util.List;
import org.mvd265.internal.core.dsp.Dsp;

/** One CTU row of the views to either side of a depth picture. Pooled; one thread uses it at a time. */
public final class RenderedRow {
    private final int width;
    private final List<VirtualViewRow> rows = new ArrayList<>();
    private int count;

    /** How many whole views the rendered lines come to. */
    private double coverage;

    public RenderedRow(int width) {
        this.width = width;
    }

    /** Renders the 64 lines from {@code top} on, for one view or more. */
    public void prepare(Dsp dsp, List<VirtualView> virtualViews, int top) {
        count = virtualViews.size();
        coverage = 0;
        for (int i = 0; i < count; i++) {
            if (i == rows.size()) {
                rows.add(new VirtualViewRow(dsp.blending, width));
            }
            rows.get(i).prepare(virtualViews.get(i), top);
            coverage += virtualViews.get(i).camera.coverage();
        }
    }

    /**
     * How much the squared error of a rendered view grows, on average, if a square has this depth instead of its
     * source's. It can be negative, where wrong depth makes up for wrong texture.
     */
    double change(RenderedCu square, Lines chosen) {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            sum += rows.get(i).change(square, chosen);
        }
        return sum / coverage;
    }
}
