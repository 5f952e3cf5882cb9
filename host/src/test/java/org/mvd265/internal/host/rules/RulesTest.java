package org.mvd265.internal.host.rules;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvd265.api.encode.EncoderOptions;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.PublishedRule;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.Analyzers;
import org.mvd265.internal.core.analysis.DepthStatistics;
import org.mvd265.internal.core.analysis.Homogeneity;
import org.mvd265.internal.core.analysis.Task;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.BlockMap;
import org.mvd265.internal.core.picture.PartMode;
import org.mvd265.internal.core.syntax.CodingUnit;

/** Cases worked out from the papers' equations. */
class RulesTest {
    private static final double LAMBDA = 100;

    @Test
    void roiSplitStopsInFarEvenUnitsOnly() {
        Rule rule = new RoiSplit(roiClasses(), new Guard(0));
        assertThat(ask(rule, 0, 64, 1e9).split).isFalse();
        assertThat(ask(rule, 128, 64, 0).split).isTrue();
        assertThat(ask(rule, 192, 64, 0).split).isTrue();
    }

    @Test
    void guardedRoiSplitGoesOnWhereSkippingIsCostly() {
        Rule rule = new RoiSplit(roiClasses(), new Guard(6));
        assertThat(ask(rule, 0, 64, 6 * 64 * LAMBDA - 1).split).isFalse();
        assertThat(ask(rule, 0, 64, 6 * 64 * LAMBDA).split).isTrue();
        assertThat(ask(rule, 192, 64, 0).split).isTrue();
    }

    private static RoiClasses roiClasses() {
        // SA is 10, 10, 34, 200, 200, 200, 200, so AvgThr is 200. The background's SG is 0, 0, 60, so GradThr is 0.
        byte[] depth = new byte[7 * 64 * 64];
        for (int i = 0; i < depth.length; i++) {
            int x = i % (7 * 64);
            depth[i] = (byte) (x < 190 ? 10 : x < 192 ? 70 : 200);
        }
        DepthStatistics statistics = new DepthStatistics(7 * 64, 64);
        try (Analyzer analyzer = Analyzers.scalar()) {
            analyzer.run(new Task.SampleDepth(analyzer.load(depth, 7 * 64, 64), statistics));
        }
        return new RoiClasses(statistics);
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
        Allowance complex = ask(new DepthRange(classes), 64, 64, 0);
        assertThat(complex.whole && !complex.search).isTrue();
    }

    @Test
    void depthIsDividedNoFurtherThanTextureOrOneLevelLess() {
        BlockMap texture = quarters(PartMode.PART_2NXN);
        assertThat(ask(new QuadtreeLimit(texture, 0), 0, 64, 0).split).isTrue();
        assertThat(ask(new QuadtreeLimit(texture, 0), 0, 32, 0).partitions).isFalse();
        assertThat(ask(new QuadtreeLimit(texture, 1), 0, 64, 0).split).isFalse();
        texture.storeCodingUnit(32, 32, BlockMap.pack(4, PartMode.PART_2NX2N, 0));
        assertThat(ask(new QuadtreeLimit(texture, 1), 0, 64, 0).split).isTrue();
    }

    @Test
    void textureIsDividedAtLeastAsFarAsDepthOrOneLevelLess() {
        BlockMap depth = quarters(PartMode.PART_NX2N);
        assertThat(ask(new QuadtreeStart(depth, 0), 0, 64, 0).whole).isFalse();
        assertThat(ask(new QuadtreeStart(depth, 0), 0, 32, 0).onlyPartition).isEqualTo(PartMode.PART_NX2N);
        assertThat(ask(new QuadtreeStart(depth, 0), 0, 16, 0).onlyPartition).isNull();
        assertThat(ask(new QuadtreeStart(depth, 1), 0, 64, 0).whole).isTrue();
        assertThat(ask(new QuadtreeStart(depth, 1), 0, 32, 0).onlyPartition).isNull();
        depth.storeCodingUnit(32, 32, BlockMap.pack(4, PartMode.PART_2NX2N, 0));
        assertThat(ask(new QuadtreeStart(depth, 1), 0, 64, 0).whole).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"false, 2, 2, false", "false, 1, 2, true", "false, 0, 0, false", "true, 0, 0, true"})
    void theLimitationSparesRandomAccessPointsAndTheFreeLayers(
            boolean randomAccessPoint, int temporalLayer, int freeLayers, boolean split) {
        RuleBook book = book(settings().rule(PublishedRule.QTL, true).set(EncoderOptions.QTL_FREE_LAYERS, freeLayers));
        Allowance allowance = new Allowance();
        allowance.reset(64);
        book.rulesFor(new Evidence(
                        true, randomAccessPoint, temporalLayer, quarters(PartMode.PART_2NX2N), null, null, null))
                .narrow(new Block().set(0, 0, 32, 32), allowance);
        assertThat(allowance.split).isEqualTo(split);
    }

    @Test
    void anAuditNarrowsNothingAndCountsWhereTheRuleWouldHaveErred() {
        RuleBook book = book(settings().rule(PublishedRule.QTL, true).set(EncoderOptions.AUDIT_RULES, true));
        PictureRules rules =
                book.rulesFor(new Evidence(true, false, 3, quarters(PartMode.PART_2NX2N), null, null, null));
        Choice choice = new Choice();
        choice.area.set(0, 0, 32, 32);
        Allowance allowance = new Allowance();
        allowance.reset(64);
        rules.narrow(choice.area, allowance);
        assertThat(allowance.split).isTrue();

        rules.judge(choice, allowance);
        choice.unit = new CodingUnit(5);
        choice.unit.partMode = PartMode.PART_2NX2N;
        choice.unit.skip = true;
        rules.judge(choice, allowance);
        choice.area.set(0, 0, 64, 64);
        rules.judge(choice, allowance);
        assertThat(book.counts()).containsExactly(new RuleCount("qtl", 3, 2, 1));
    }

    @Test
    void theBookCountsWhatFiredAndLetsOneRuleOfAGroupBeSwitchedOff() {
        RuleBook book = book(settings()
                .rule(PublishedRule.HOMOGENEITY, true)
                .rule(PublishedRule.DEPTH_RANGE, false)
                .rule(PublishedRule.EARLY_MERGE, false));
        PictureRules rules = book.rulesFor(new Evidence(false, false, 3, null, null, homogeneity(69, 71, 160), null));
        rules.narrow(new Block().set(0, 0, 64, 64), new Allowance());
        rules.narrow(new Block().set(64, 0, 64, 64), new Allowance());
        assertThat(book.report()).containsExactly("rule search-range fired for 1 of 2 coding units (50.0%)");
    }

    private static EncoderSettings.Builder settings() {
        return EncoderSettings.builder(64, 64);
    }

    private static RuleBook book(EncoderSettings.Builder settings) {
        return new RuleBook(settings.build(), new RuleBook.Defaults(false, 2));
    }

    /** One CTU of four coding units. */
    private static BlockMap quarters(PartMode partMode) {
        BlockMap blocks = new BlockMap(64, 64);
        for (int i = 0; i < 4; i++) {
            blocks.storeCodingUnit(32 * (i & 1), 16 * (i & 2), BlockMap.pack(5, partMode, 0));
        }
        return blocks;
    }

    private static MotionClasses classes(double guardBits, int... values) {
        return new MotionClasses(homogeneity(values), 0.7, new Guard(guardBits));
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
