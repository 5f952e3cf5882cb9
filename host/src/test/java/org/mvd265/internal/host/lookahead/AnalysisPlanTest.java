package org.mvd265.internal.host.lookahead;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mvd265.api.encode.Structure;
import org.mvd265.internal.core.field.VectorField;
import org.mvd265.internal.host.plan.GopPlanner;
import org.mvd265.internal.host.plan.PicturePlan;

class AnalysisPlanTest {
    private static final int SIZE = 64;
    private static final int GROUP = 8;

    private final AnalysisPlan plan = new AnalysisPlan(
            new AnalysisStage.Wanted(SIZE, SIZE, false, 1, 1, false, false, false, false), frame -> new AuPyramids(2));
    private final GopPlanner planner = new GopPlanner(Structure.RANDOM_ACCESS, 0, GROUP, 1);
    private final Map<Integer, PlannedAu> aus = new HashMap<>();
    private final Map<Integer, Integer> searches = new HashMap<>();

    @Test
    void deepPicturesBorrowTheDisparityOfTheNearestSearch() {
        planGroup();
        planGroup();

        assertEquals(3, Stream.of(0, 4, 8).map(this::disparity).distinct().count());
        assertSame(disparity(0), disparity(1));
        assertSame(disparity(4), disparity(3));
        assertSame(disparity(8), disparity(7));
        assertTrue(plan.readsTexture(aus.get(4), 1));
        assertFalse(plan.readsTexture(aus.get(3), 1));
    }

    @Test
    void aFieldIsReusedOnlyAfterItsLastBorrower() {
        planGroup();
        planGroup();
        VectorField lent = disparity(4);

        List.of(4, 5, 6).forEach(this::recycle);
        assertFalse(planGroup().contains(lent));
        recycle(3);
        assertTrue(planGroup().contains(lent));
    }

    @Test
    void theMotionToThePictureBeforeIsNotSearchedTwice() {
        planGroup();
        VectorField adjacent = plan.fieldToPrevious(3);
        VectorField unused = plan.fieldToPrevious(GROUP);
        planGroup();

        assertSame(adjacent, sideView(3).fields.get(-1));
        // The key picture's reference is further back, so its field went to the pool and is searched anew.
        assertSame(unused, sideView(GROUP).fields.get(-GROUP));
        assertEquals(searches.get(1) - 1, searches.get(3));
    }

    /** Returns the fields that the group was given. */
    private List<VectorField> planGroup() {
        List<PicturePlan> group = planner.next(planner.nextLength(), false);
        for (PicturePlan picture : group) {
            List<SourcePicture> views =
                    List.of(new SourcePicture(SIZE, SIZE, 8, false), new SourcePicture(SIZE, SIZE, 8, false));
            PlannedAu au = new PlannedAu(new SourceAu(picture.frame(), views, List.of()), picture);
            aus.put(picture.frame(), au);
            searches.put(picture.frame(), plan.searches(au).size());
        }
        return group.stream()
                .flatMap(picture -> sideView(picture.frame()).fields.values().stream())
                .toList();
    }

    private void recycle(int frame) {
        plan.recycle(aus.get(frame).source());
    }

    private VectorField disparity(int frame) {
        return sideView(frame).fields.get(0);
    }

    private SourcePicture sideView(int frame) {
        return aus.get(frame).source().views().get(1);
    }
}
