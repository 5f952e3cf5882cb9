package org.mvd265.internal.host.lookahead;

import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.Pyramid;
import org.mvd265.internal.core.analysis.SearchRange;
import org.mvd265.internal.core.analysis.Task;
import org.mvd265.internal.core.field.VectorField;
import org.mvd265.internal.core.memory.Pool;

/** Finds scene cuts: pictures that the one before predicts far worse than it was predicted itself. */
final class CutDetector {
    /** The mean absolute error, after motion compensation, must grow by this factor and this margin. */
    private static final double JUMP = 2.5;

    private static final double MARGIN = 5;

    private final Analyzer analyzer;
    private final SearchRange range;
    private final Pool<VectorField> fields;
    private double previousError = Double.MAX_VALUE;

    CutDetector(Analyzer analyzer, SearchRange range, Pool<VectorField> fields) {
        this.analyzer = analyzer;
        this.range = range;
        this.fields = fields;
    }

    /** How badly a picture is predicted by the one before it. Any number of threads may ask at once. */
    double error(Pyramid current, Pyramid before) {
        VectorField field = fields.take();
        analyzer.run(new Task.Search(current, before, range, null, field));
        double error = meanError(field);
        fields.give(field);
        return error;
    }

    /** Takes the error of each picture but the first once, in output order. */
    boolean isCut(double error) {
        boolean cut = error - MARGIN > JUMP * previousError;
        previousError = error;
        return cut;
    }

    private static double meanError(VectorField field) {
        long sum = 0;
        for (int y = 0; y < field.height; y += 32) {
            for (int x = 0; x < field.width; x += 32) {
                sum += field.sad(5, x, y);
            }
        }
        return (double) sum / (field.width * field.height);
    }
}
