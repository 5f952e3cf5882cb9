package org.mvd265.internal.host.search.residual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvd265.internal.core.cabac.BinCounter;
import org.mvd265.internal.core.cabac.Contexts;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.header.Pps;
import org.mvd265.internal.core.syntax.ResidualWriter;
import org.mvd265.internal.core.transform.Scan;
import org.mvd265.internal.core.transform.TransformBlock;
import org.mvd265.internal.core.transform.Transformer;

/** Judged by true costs, in bits: the error after the inverse transform, and the bins that the writer codes. */
class RdoqTest {
    private static final int QP = 34;
    private static final double STEP = 32;
    private static final double LAMBDA = 90;

    private final Random random = new Random(265);
    private final BinCounter counter = new BinCounter();
    private final Transformer transformer = new Transformer(Dsp.scalar());
    private final Rdoq rdoq = new Rdoq(Dsp.scalar(), counter, 0.46);
    private final Pps pps = new Pps();

    RdoqTest() {
        Contexts contexts = new Contexts();
        contexts.initialize(1, QP);
        counter.snapshot(contexts);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5})
    void claimsTheTrueCostAndBeatsPlainRounding(int log2Size) {
        double claimed = 0;
        double chosen = 0;
        double plain = 0;
        for (int i = 0; i < 40; i++) {
            TransformBlock tb = new TransformBlock(log2Size, 0);
            int[] residual = residual(tb, 5);
            claimed += quantize(tb, residual);
            chosen += trueCost(tb, residual);
            setLevels(tb, rounded(tb, residual, 0.33));
            plain += Math.min(0, trueCost(tb, residual));
        }
        assertThat(claimed).isCloseTo(chosen, within(0.02 * -chosen));
        assertThat(chosen).isLessThan(plain);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5})
    void theEstimateTellsWhatItSaves(int log2Size) {
        RdoqEstimate estimate = new RdoqEstimate(Dsp.scalar());
        double saved = 0;
        double missed = 0;
        for (int i = 0; i < 40; i++) {
            TransformBlock tb = new TransformBlock(log2Size, 0);
            int[] residual = residual(tb, 5);
            double error = IntStream.of(residual).map(value -> value * value).sum();
            double cost = estimate.cost(tb, transformer.forward(tb, residual), QP, LAMBDA);
            double exact = quantize(tb, residual);
            saved -= exact;
            missed += Math.abs(Math.min(0, cost - error) / LAMBDA - exact);
        }
        assertThat(missed).isLessThan(0.1 * saved);
    }

    @Test
    void theEstimateCodesNothingOfAFaintBlock() {
        TransformBlock tb = new TransformBlock(3, 0);
        int[] coefficients = transformer.forward(tb, residual(tb, 0.1));
        assertThat(new RdoqEstimate(Dsp.scalar()).cost(tb, coefficients, QP, LAMBDA))
                .isInfinite();
    }

    @Test
    void comesCloseToTryingEveryLevel() {
        double excess = 0;
        int blocks = 100;
        for (int i = 0; i < blocks; i++) {
            TransformBlock tb = new TransformBlock(2, 0);
            int[] residual = residual(tb, 2);
            quantize(tb, residual);
            excess += trueCost(tb, residual) - leastCost(tb, residual, rounded(tb, residual, 0.6), 0);
        }
        assertThat(excess / blocks).isBetween(-0.1, 0.5);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5})
    void theParityOfASubBlockTellsItsHiddenSign(int log2Size) {
        pps.signDataHidingEnabledFlag = true;
        int hidden = 0;
        for (int i = 0; i < 40; i++) {
            TransformBlock tb = new TransformBlock(log2Size, 0);
            quantize(tb, residual(tb, 6));
            for (long left = tb.subBlocks; left != 0; left &= left - 1) {
                int start = Scan.start(Long.numberOfTrailingZeros(left), log2Size);
                int[] levels = IntStream.of(Scan.offsets(log2Size, 0))
                        .map(offset -> tb.levels[start + offset])
                        .toArray();
                int[] places =
                        IntStream.range(0, 16).filter(n -> levels[n] != 0).toArray();
                if (places[places.length - 1] - places[0] > 3) {
                    assertThat(IntStream.of(levels).sum() & 1).isEqualTo(levels[places[0]] < 0 ? 1 : 0);
                    hidden++;
                }
            }
        }
        assertThat(hidden).isGreaterThan(20);
    }

    /** Its coefficients are of about so many steps at the lowest frequency, and fall from there. */
    private int[] residual(TransformBlock tb, double steps) {
        int size = 1 << tb.log2Size;
        setLevels(
                tb,
                IntStream.range(0, size * size)
                        .map(at -> (int) (random.nextGaussian() * steps * STEP / (1 + at % size + at / size)))
                        .toArray());
        // At QP 4 a step is 1.
        return Arrays.copyOf(transformer.inverse(tb, 4), size * size);
    }

    private double quantize(TransformBlock tb, int[] residual) {
        int[] coefficients = transformer.forward(tb, residual.clone());
        return rdoq.quantize(tb, coefficients, QP, LAMBDA, pps.signDataHidingEnabledFlag) / BinCounter.ONE_BIT;
    }

    private int[] rounded(TransformBlock tb, int[] residual, double rounding) {
        double step = STEP * (1 << (7 - tb.log2Size));
        return Arrays.stream(transformer.forward(tb, residual.clone()), 0, residual.length)
                .map(value -> Integer.signum(value) * (int) (Math.abs(value) / step + rounding))
                .toArray();
    }

    /** Tries each level from {@code at} on as it is, one lower, and at zero. */
    private double leastCost(TransformBlock tb, int[] residual, int[] levels, int at) {
        if (at == levels.length) {
            setLevels(tb, levels);
            return trueCost(tb, residual);
        }
        int given = levels[at];
        double least = Double.MAX_VALUE;
        for (int level :
                IntStream.of(0, given - Integer.signum(given), given).distinct().toArray()) {
            levels[at] = level;
            least = Math.min(least, leastCost(tb, residual, levels, at + 1));
        }
        levels[at] = given;
        return least;
    }

    private static void setLevels(TransformBlock tb, int[] levels) {
        tb.subBlocks = 0;
        for (int at = 0; at < levels.length; at++) {
            tb.levels[at] = (short) levels[at];
            int subBlock = 8 * (at >> tb.log2Size >> 2) + (at % (1 << tb.log2Size) >> 2);
            tb.subBlocks |= levels[at] == 0 ? 0 : 1L << subBlock;
        }
    }

    /** Against coding nothing. */
    private double trueCost(TransformBlock tb, int[] residual) {
        if (!tb.cbf()) {
            return 0;
        }
        int[] decoded = transformer.inverse(tb, QP);
        double change = IntStream.range(0, residual.length)
                .mapToDouble(at -> decoded[at] * (decoded[at] - 2.0 * residual[at]))
                .sum();
        new ResidualWriter().write(counter, pps, tb);
        return change / LAMBDA + (double) counter.take() / BinCounter.ONE_BIT;
    }
}
