package org.mvd265.internal.host.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.Analyzers;
import org.mvd265.internal.core.analysis.DepthStatistics;
import org.mvd265.internal.core.analysis.Homogeneity;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.BlockMap;
import org.mvd265.internal.core.picture.PartMode;
import org.mvd265.internal.host.tuning.Options;

/** Cases worked out from the papers' equations. */
class RulesTest {
    private static final double LAMBDA = 100;

    @Test
    void roiSplitStopsInFarEvenUnitsOnly() {
        // SA is 10, 10, 34, 200, 200, 200, 200, so AvgThr is 200. The background's SG is 0, 0, 60, so GradThr is 0.
        byte[] depth = new byte[7 * 64 * 64];
        for (int i = 0; i < depth.length; i++) {
            int x = i % (7 * 64);
            depth[i] = (byte) (x < 190 ? 10 : x < 192 ? 70 : 200);
        }
        DepthStatistics statistics = new DepthStatistics(7 * 64, 64);
        try (Analyzer analyzer = Analyzers.scalar()) {
            analyzer.depthStatistics(analyzer.load(depth, 7 * 64, 64), statistics);
        }
        Rule rule = new RoiSplit(statistics);
        assertThat(ask(rule, 0, 64, 0).split).isFalse();
        assertThat(ask(rule, 128, 64, 0).split).isTrue();
        assertThat(ask(rule, 192, 64, 0).split).isTrue();
    }

    @Test
    void depthSkipNeedsASkippedTextureAndACostPerWidthBelowTheThreshold() {
        BlockMap texture = new BlockMap(128, 64);
        texture.storeCodingUnit(0, 0, BlockMap.pack(6, PartMode.PART_2NX2N, BlockMap.SKIP));
        texture.storeCodingUnit(64, 0, BlockMap.pack(6, PartMode.PART_2NX2N, 0));
        Rule rule = new DepthSkip(texture, 300);
        Allowance cheap = ask(rule, 0, 32, 32 * 300 - 1);
        assertThat(cheap.split || cheap.search || cheap.mergeResidual).isFalse();
        assertThat(ask(rule, 0, 32, 32 * 300).search).isTrue();
        assertThat(ask(rule, 64, 32, 1).search).isTrue();
    }

    @Test
    void literalHomogeneityGoesBySevenTenthsOfTheMean() {
        MotionClasses classes = classes(0, 69, 71, 160);
        assertThat(ask(new DepthRange(classes), 0, 64, 1e9).split).isTrue();
        assertThat(ask(new DepthRange(classes), 0, 32, 1e9).split).isFalse();
        assertThat(ask(new DepthRange(classes), 64, 64, 0).whole).isFalse();
        assertThat(ask(new DepthRange(classes), 64, 32, 0).split).isTrue();
        assertThat(ask(new EarlyMerge(classes), 0, 64, 1e9).search).isFalse();
        assertThat(ask(new EarlyMerge(classes), 64, 64, 0).search).isTrue();
        assertThat(ask(new NarrowSearch(classes), 0, 64, 0).searchRange).isEqualTo(16);
        assertThat(ask(new NarrowSearch(classes), 64, 64, 0).searchRange).isEqualTo(64);
    }

    @Test
    void aStillPictureIsHomogeneous() {
        assertThat(ask(new EarlyMerge(classes(0, 0, 0, 0)), 0, 64, 0).search).isFalse();
    }

    @Test
    void theGuardLetsCostlyUnitsSearch() {
        MotionClasses classes = classes(4, 69, 71, 160);
        assertThat(ask(new EarlyMerge(classes), 0, 32, 4 * 32 * LAMBDA - 1).search)
                .isFalse();
        assertThat(ask(new EarlyMerge(classes), 0, 32, 4 * 32 * LAMBDA).search).isTrue();
        assertThat(ask(new DepthRange(classes), 64, 64, 0).whole).isTrue();
    }

    @Test
    void depthIsDividedNoFurtherThanTextureOrOneLevelLess() {
        BlockMap texture = new BlockMap(64, 64);
        for (int i = 0; i < 4; i++) {
            texture.storeCodingUnit(32 * (i & 1), 16 * (i & 2), BlockMap.pack(5, PartMode.PART_2NXN, 0));
        }
        assertThat(ask(new QuadtreeLimit(texture, 0), 0, 64, 0).split).isTrue();
        assertThat(ask(new QuadtreeLimit(texture, 0), 0, 32, 0).partitions).isFalse();
        assertThat(ask(new QuadtreeLimit(texture, 1), 0, 64, 0).split).isFalse();
        texture.storeCodingUnit(32, 32, BlockMap.pack(4, PartMode.PART_2NX2N, 0));
        assertThat(ask(new QuadtreeLimit(texture, 1), 0, 64, 0).split).isTrue();
    }

    @Test
    void theBookCountsWhatFiredAndLetsOneRuleOfAGroupBeSwitchedOff() {
        RuleBook book =
                new RuleBook(new Options(Map.of("homogeneity", "on", "depth-range", "off", "early-merge", "off")));
        PictureRules rules = book.rulesFor(new Evidence(false, null, null, homogeneity(69, 71, 160)));
        rules.narrow(new Block().set(0, 0, 64, 64), new Allowance());
        rules.narrow(new Block().set(64, 0, 64, 64), new Allowance());
        assertThat(book.report()).containsExactly("rule search-range fired for 1 of 2 coding units (50.0%)");
    }

    private static MotionClasses classes(double guardBits, int... values) {
        return new MotionClasses(homogeneity(values), 0.7, guardBits);
    }

    private static Homogeneity homogeneity(int... values) {
        Homogeneity homogeneity = new Homogeneity(64 * values.length, 64);
        System.arraycopy(values, 0, homogeneity.values, 0, values.length);
        return homogeneity;
    }

    private static Allowance ask(Rule rule, int x, int size, double skipCost) {
        Allowance allowance = new Allowance();
        allowance.reset(64);
        Block unit = new Block().set(x, 0, size, size);
        rule.narrow(unit, allowance);
        rule.narrowAfterSkip(unit, skipCost, LAMBDA, allowance);
        return allowance;
    }
}
