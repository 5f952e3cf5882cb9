package org.mvd265.internal.host.lookahead;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mvd265.internal.core.analysis.Analyzers;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.field.VectorField;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.host.plan.PicturePlan;
import org.mvd265.internal.host.schedule.JobGraph;

/** Worked cases on pictures of one row of four blocks. */
class PropagationTest {
    /** At this QP a quantiser step is 1, so half is inherited at a mean error of 0.45. */
    private static final int QP = 4;

    private static final int HALF_SAD = 115;

    @Test
    void aChainOfExactCopiesShowsTheFirstPictureOnceForEach() {
        SourcePicture[] pictures = {picture(), picture(), picture()};
        predict(pictures[1], -1, 0, 0);
        predict(pictures[2], -1, 0, 0);

        propagate(-1, pictures);

        assertThat(pictures[0].importance).containsOnly(3);
        assertThat(pictures[1].importance).containsOnly(2);
        assertThat(pictures[2].importance).containsOnly(1);
    }

    @Test
    void aBlockPassesOnLessTheWorseItIsPredicted() {
        for (int times = 1; times <= 3; times++) {
            SourcePicture[] pictures = {picture(), picture()};
            predict(pictures[1], -1, 0, times * HALF_SAD);

            propagate(-1, pictures);

            assertThat(pictures[0].importance[0]).isCloseTo(1 + 1f / (1 + times * times), within(0.01f));
        }
    }

    @Test
    void aDisplacedBlockCountsByOverlapAndNotOutsideThePicture() {
        SourcePicture[] pictures = {picture(), picture()};
        predict(pictures[1], -1, 20, 0);

        propagate(-1, pictures);

        assertThat(pictures[0].importance).containsExactly(1, 1.75f, 2, 2);
    }

    @Test
    void twoEqualReferencesShareAndABetterOneTakesAll() {
        for (int laterSad : new int[] {0, 20 * HALF_SAD}) {
            SourcePicture[] pictures = {picture(), picture(), picture()};
            predict(pictures[1], -1, 0, 0);
            predict(pictures[1], 1, 0, laterSad);

            propagate(-1, pictures);

            assertThat(pictures[0].importance[0]).isCloseTo(laterSad == 0 ? 1.5f : 2, within(0.01f));
            assertThat(pictures[2].importance[0]).isCloseTo(laterSad == 0 ? 1.5f : 1, within(0.01f));
        }
    }

    @Test
    void theUnseenFutureOfAKeyPictureIsLikeItsPast() {
        SourcePicture[] pictures = {picture(), picture(), picture()};
        predict(pictures[1], 1, 0, 0);

        propagate(2, pictures);

        assertThat(pictures[2].importance).containsOnly(3);
    }

    private static SourcePicture picture() {
        SourcePicture picture = new SourcePicture(64, 16, 8, false);
        Arrays.fill(picture.weights, 1);
        return picture;
    }

    private static void predict(SourcePicture picture, int distance, int mvX, int sad) {
        VectorField field = new VectorField(64, 16);
        Arrays.fill(field.vectors, Mv.of(mvX, 0));
        Arrays.fill(field.sads, sad);
        picture.fields.put(distance, field);
    }

    private static void propagate(int openFrame, SourcePicture... pictures) {
        // A picture that refers to the next is coded after it.
        boolean reordered = pictures[1].fields.containsKey(1);
        List<PlannedAu> window = (reordered ? IntStream.of(0, 2, 1) : IntStream.range(0, pictures.length))
                .mapToObj(frame -> new PlannedAu(
                        new SourceAu(frame, List.of(pictures[frame]), List.of()),
                        new PicturePlan(frame, PicturePlan.Kind.TRAILING, 0, List.of(), List.of(), List.of(), true)))
                .toList();
        try (JobGraph<String> graph = new JobGraph<>(2, 0, String::new)) {
            AnalysisStage<String> jobs = new AnalysisStage<>(
                    Analyzers.scalar(),
                    Dsp.scalar(),
                    graph,
                    new AnalysisStage.Wanted(64, 16, false, 0, 1, false, false, false, false));
            Propagation.start(jobs, new LookaheadWindow(window, openFrame), () -> QP);
            graph.await(jobs.afterAll(() -> {}));
        }
    }
}
