package org.mvd265.internal.host.lookahead;

import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.Pyramid;
import org.mvd265.internal.core.analysis.SearchRange;
import org.mvd265.internal.core.analysis.Task;
import org.mvd265.internal.core.field.VectorField;

/** Finds scene cuts: pictures that the one before predicts far worse than it was predicted itself. */
final class CutDetector {
    /** The mean absolute error, after motion compensation, must grow by this factor and this margin. */
    private static final double JUMP = 2.5;

    private static final double MARGIN = 5;

    private final Analyzer analyzer;
    private final SearchRange range;
    private final VectorField field;
    private @Nullable Pyramid before;
    private double previousError = Double.MAX_VALUE;

    CutDetector(Analyzer analyzer, SearchRange range, VectorField field) {
        this.analyzer = analyzer;
        this.range = range;
        this.field = field;
    }

    /** Takes each picture once, in output order. */
    boolean isCut(Frame texture) {
        Pyramid current = analyzer.load(texture.plane(0), texture.width(), texture.height());
        boolean cut = false;
        if (before != null) {
            analyzer.run(new Task.Search(current, before, range, null, field));
            before.release();
            double error = meanError();
            cut = error - MARGIN > JUMP * previousError;
            previousError = error;
        }
        before = current;
        return cut;
    }

    private double meanError() {
        long sum = 0;
        for (int y = 0; y < field.height; y += 32) {
            for (int x = 0; x < field.width; x += 32) {
                sum += field.sad(5, x, y);
            }
        }
        return (double) sum / (field.width * field.height);
    }
}
