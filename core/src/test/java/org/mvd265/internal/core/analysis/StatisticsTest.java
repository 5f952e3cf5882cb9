package org.mvd265.internal.core.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.mvd265.internal.core.analysis.MotionNeighbourhood.Field;
import org.mvd265.internal.core.field.Tile;
import org.mvd265.internal.core.field.VectorField;
import org.mvd265.internal.core.picture.Mv;

/** Homogeneity and depth statistics, against cases worked out from their definitions. */
class StatisticsTest {
    private final Analyzer analyzer = Analyzers.scalar();

    private static Field uniform(int width, int x, int y, int distance) {
        VectorField field = new VectorField(width, 64);
        Arrays.fill(field.vectors, Mv.of(x, y));
        return new Field(field, distance);
    }

    private Homogeneity homogeneity(Field current, Field temporal, Field interView) {
        Homogeneity result = new Homogeneity(current.vectors().width, 64);
        analyzer.run(new Task.MeasureMotion(new MotionNeighbourhood(current, temporal, interView), result));
        return result;
    }

    @Test
    void aPanIsHomogeneousAtAnyDistance() {
        assertThat(homogeneity(uniform(200, 8, -4, 4), uniform(200, -4, 2, -2), uniform(200, 2, -1, 1)).values)
                .containsOnly(0);
        assertThat(homogeneity(uniform(8, 8, -4, 4), null, null).values).containsOnly(0);
    }

    @Test
    void deviationIsAboutTheWeightedMeanOfTheNeighbours() {
        // The mean of x is (5 * 12 + 7 * 0) / 12 = 5, so MHx = (|2 - 5| + |12 - 5| + |0 - 5|) / 3 = 5; MHy = 3 / 3.
        Homogeneity result = homogeneity(uniform(64, 2, 3, 1), uniform(64, 12, 0, 1), uniform(64, 0, 0, 1));
        assertThat(result.at(0, 0)).isEqualTo(6 * 256);
    }

    @Test
    void onlyEarlierSpatialNeighboursCount() {
        Field current = uniform(128, 0, 0, 1);
        Arrays.fill(current.vectors().vectors, Tile.BLOCKS, 2 * Tile.BLOCKS, Mv.of(4, 0));
        Homogeneity result = homogeneity(current, null, null);
        assertThat(result.values).containsExactly(0, 2 * 256);
        assertThat(result.mean()).isEqualTo(256);
    }

    @Test
    void depthCusAreSampledAtCornersAndCentre() {
        DepthStatistics result = new DepthStatistics(40, 16);
        analyzer.run(new Task.SampleDepth(analyzer.load(Planes.of(40, 16, (x, y) -> 5 * x + y), 40, 16), result));
        // The first 16x16 CU has 0, 75, 15, 90 and 48; the second has 80 more; the third is cut by the edge.
        assertThat(result.average(4, 0, 0)).isEqualTo(46);
        assertThat(result.gradient(4, 0, 0)).isEqualTo(90);
        assertThat(result.average(4, 16, 0)).isEqualTo(126);
        assertThat(result.gradient(4, 32, 0)).isEqualTo(50);
        assertThat(result.averageThreshold(4)).isEqualTo(46);
        // Ten 8x8 CUs have SA 22, 30, 62, 70, 102 and so on, each with SG 42.
        assertThat(result.averageThreshold(3)).isEqualTo(102);
        assertThat(result.histograms[DepthStatistics.gradientHistogram(3) + 42]).isEqualTo(4);
        assertThat(result.gradientThreshold(3)).isEqualTo(42);
        assertThat(result.averageThreshold(6)).isZero();
    }
}
