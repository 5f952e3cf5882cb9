package org.mvd265.internal.host.rules;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Frame;
import org.mvd265.api.rule.DecidedUnit;
import org.mvd265.api.rule.DecisionRule;
import org.mvd265.api.rule.Trials;
import org.mvd265.api.rule.UnitFacts;
import org.mvd265.internal.core.analysis.DepthStatistics;
import org.mvd265.internal.core.analysis.Homogeneity;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.BlockMap;

/** Puts the search's questions about one picture to a rule of the public interface. */
final class OwnRule implements Rule {
    private static final ThreadLocal<Question> QUESTIONS = ThreadLocal.withInitial(Question::new);

    private final DecisionRule rule;
    private final Evidence evidence;
    /** By log2 of the unit's size. */
    private final int[] medianAverages = new int[7];

    private final int[] medianGradients = new int[7];
    private final int meanHomogeneity;

    OwnRule(DecisionRule rule, Evidence evidence) {
        this.rule = rule;
        this.evidence = evidence;
        DepthStatistics depth = evidence.depthStatistics();
        Arrays.setAll(medianAverages, i -> depth == null || i < 3 ? UnitFacts.UNKNOWN : depth.averageThreshold(i));
        Arrays.setAll(medianGradients, i -> depth == null || i < 3 ? UnitFacts.UNKNOWN : depth.gradientThreshold(i));
        Homogeneity motion = evidence.homogeneity();
        meanHomogeneity = motion == null ? UnitFacts.UNKNOWN : motion.mean();
    }

    @Override
    public boolean narrow(Block unit, Allowance allowance) {
        Question question = QUESTIONS.get().about(this, unit, allowance, false);
        rule.narrow(question, question);
        return question.fired;
    }

    @Override
    public boolean narrowAfterSkip(Block unit, double cost, double lambda, Allowance allowance) {
        Question question = QUESTIONS.get().about(this, unit, allowance, true);
        rule.narrowAfterSkip(question, cost / lambda, question);
        return question.fired;
    }

    private static final class Decided implements DecidedUnit {
        private int entry;

        @Nullable
        Decided at(@Nullable BlockMap blocks, int x, int y) {
            if (blocks == null || x < 0 || y < 0) {
                return null;
            }
            entry = blocks.codingUnit(x, y);
            return this;
        }

        @Override
        public int size() {
            return 1 << BlockMap.log2Size(entry);
        }

        @Override
        public boolean isIntra() {
            return (entry & BlockMap.INTRA) != 0;
        }

        @Override
        public boolean isSkipped() {
            return (entry & BlockMap.SKIP) != 0;
        }
    }

    @SuppressWarnings("NullAway.Init")
    private static final class Question implements UnitFacts, Trials {
        private final Decided left = new Decided();
        private final Decided above = new Decided();
        private final Decided texture = new Decided();
        private OwnRule picture;
        private Block unit;
        private Allowance allowance;
        private int log2Size;
        private boolean afterSkip;
        private boolean fired;

        Question about(OwnRule inPicture, Block block, Allowance allowed, boolean skipIsTried) {
            picture = inPicture;
            unit = block;
            allowance = allowed;
            log2Size = Integer.numberOfTrailingZeros(block.width);
            afterSkip = skipIsTried;
            fired = false;
            return this;
        }

        @Override
        public int x() {
            return unit.x;
        }

        @Override
        public int y() {
            return unit.y;
        }

        @Override
        public int size() {
            return unit.width;
        }

        @Override
        public boolean isDepth() {
            return picture.evidence.depth();
        }

        @Override
        public int temporalLayer() {
            return picture.evidence.temporalLayer();
        }

        @Override
        public int depthAverage() {
            DepthStatistics depth = picture.evidence.depthStatistics();
            return depth == null ? UNKNOWN : depth.average(log2Size, unit.x, unit.y);
        }

        @Override
        public int depthGradient() {
            DepthStatistics depth = picture.evidence.depthStatistics();
            return depth == null ? UNKNOWN : depth.gradient(log2Size, unit.x, unit.y);
        }

        @Override
        public int medianDepthAverage() {
            return picture.medianAverages[log2Size];
        }

        @Override
        public int medianDepthGradient() {
            return picture.medianGradients[log2Size];
        }

        @Override
        public int homogeneity() {
            Homogeneity motion = picture.evidence.homogeneity();
            return motion == null ? UNKNOWN : motion.at(unit.x, unit.y);
        }

        @Override
        public int meanHomogeneity() {
            return picture.meanHomogeneity;
        }

        @Override
        public int qp() {
            Evidence.Own own = picture.evidence.own();
            return own.qps().applyAsInt(own.picture().ctbAddr(unit.x, unit.y));
        }

        @Override
        public int sample(int x, int y) {
            Frame source = picture.evidence.own().source();
            int row = unit.y + Objects.checkIndex(y, unit.height);
            return source.plane(0)[row * source.width() + unit.x + Objects.checkIndex(x, unit.width)] & 0xff;
        }

        @Override
        public @Nullable DecidedUnit left() {
            return left.at(picture.evidence.own().picture().blocks, unit.x - 1, unit.y);
        }

        @Override
        public @Nullable DecidedUnit above() {
            return above.at(picture.evidence.own().picture().blocks, unit.x, unit.y - 1);
        }

        @Override
        public @Nullable DecidedUnit texture() {
            return texture.at(isDepth() ? picture.evidence.otherComponent() : null, unit.x, unit.y);
        }

        @Override
        public void noSplit() {
            fire().split = false;
        }

        @Override
        public void mustSplit() {
            if (!afterSkip) {
                fire().whole = false;
            } else if (log2Size > 3) {
                mergeOnly();
                noMergeResidual();
            }
        }

        @Override
        public void noPartitions() {
            fire().partitions = false;
        }

        @Override
        public void mergeOnly() {
            fire().search = false;
        }

        @Override
        public void noMergeResidual() {
            fire().mergeResidual = false;
        }

        @Override
        public void limitSearchRange(int samples) {
            fire().searchRange = Math.max(0, Math.min(samples, allowance.searchRange));
        }

        private Allowance fire() {
            fired = true;
            return allowance;
        }
    }
}
