package org.mvd265.internal.host.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.mvd265.api.encode.Structure;
import org.mvd265.internal.host.plan.PicturePlan.Kind;

class GopPlannerTest {
    @Example
    void aPartEndsWithoutItsFirstPicture() {
        GopPlanner planner = new GopPlanner(Structure.RANDOM_ACCESS, 24, 4, 3, 5);
        planner.next(1, false);
        PicturePlan last = planner.next(4, false).get(3);
        assertThat(last.past()).containsExactly(2);
        assertThat(last.kept()).containsExactly(2, 4);
    }

    @Example
    void aGroupOfEightIsHalvedDownToSinglePictures() {
        GopPlanner planner = new GopPlanner(Structure.RANDOM_ACCESS, 24, 8, 2);
        planner.next(1, false);
        List<PicturePlan> group = planner.next(planner.nextLength(), false);
        assertThat(group).extracting(PicturePlan::frame).containsExactly(8, 4, 2, 1, 3, 6, 5, 7);
        assertThat(group.get(6).past()).containsExactly(4, 2);
        assertThat(group.get(6).future()).containsExactly(6, 8);
    }

    @Property(tries = 300, seed = "1")
    void aDecoderHasEveryReferenceWithinItsStatedBuffer(
            @ForAll Structure structure,
            @ForAll @IntRange(max = 40) int intraPeriod,
            @ForAll @IntRange(min = 1, max = 32) int gopSize,
            @ForAll @IntRange(min = 1, max = 3) int references,
            @ForAll long seed) {
        GopPlanner planner = new GopPlanner(structure, intraPeriod, gopSize, references);
        Set<Integer> available = new HashSet<>();
        Set<Integer> coded = new HashSet<>();
        int lastIntra = 0;
        for (PicturePlan plan : planWithCuts(planner, new Random(seed))) {
            assertThat(available).containsAll(plan.kept());
            assertThat(plan.kept()).containsAll(plan.references());
            available.retainAll(plan.kept());
            List<Integer> waiting =
                    coded.stream().filter(frame -> frame > plan.frame()).toList();
            assertThat(waiting)
                    .hasSizeLessThanOrEqualTo(planner.reorderedPictures())
                    .isSubsetOf(plan.kept());
            assertThat(plan.kept()).hasSizeLessThan(planner.heldPictures());
            lastIntra = plan.isRandomAccessPoint() ? plan.frame() : lastIntra;
            int earliest = lastIntra;
            if (plan.kind() == Kind.TRAILING) {
                assertThat(plan.kept()).allMatch(frame -> frame >= earliest);
                assertThat(intraPeriod == 0 || plan.frame() - lastIntra < intraPeriod)
                        .isTrue();
            }
            assertThat(coded.add(plan.frame())).isTrue();
            available.add(plan.frame());
        }
        assertThat(coded).allMatch(frame -> frame < coded.size());
    }

    private static List<PicturePlan> planWithCuts(GopPlanner planner, Random random) {
        List<PicturePlan> plans = new ArrayList<>();
        while (plans.size() < 100) {
            int length = planner.nextLength();
            boolean cut = random.nextInt(4) == 0;
            int before = cut ? random.nextInt(length) : length;
            plans.addAll(before > 0 ? planner.next(before, false) : List.of());
            plans.addAll(cut ? planner.next(1, true) : List.of());
        }
        return plans;
    }
}
