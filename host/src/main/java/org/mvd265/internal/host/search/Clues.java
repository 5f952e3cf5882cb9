package org.mvd265.internal.host.search;

import java.util.Arrays;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.BlockMap;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.PartMode;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.Slice;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.host.shortcut.Clue;

/** The values of the {@link Clue}s for the current coding unit of one size. */
final class Clues {
    final float[] values = new float[Clue.COUNT];

    private final Ctu ctu;
    private double describedCost;
    private boolean unevennessKnown;

    Clues(Ctu ctu) {
        this.ctu = ctu;
    }

    /** Starts with what the surroundings tell. */
    void open(Block area, int log2Size, Clues parent) {
        Arrays.fill(values, 0);
        describedCost = Contest.NONE;
        set(Clue.ONE, 1);
        set(Clue.SIZE_16, log2Size == 4);
        set(Clue.SIZE_32, log2Size == 5);
        set(Clue.SIZE_64, log2Size == 6);
        set(Clue.LAMBDA, log2(ctu.lambda) - 7);
        set(Clue.DEPENDENT_VIEW, ctu.slice.picture.viewIdx > 0);
        set(Clue.PARENT_COST, parent.get(Clue.COST));
        set(
                Clue.PARENT_SKIPPED,
                parent.get(Clue.ONE) > parent.get(Clue.HAS_RESIDUAL) + parent.get(Clue.HAS_OWN_MOTION));
        BlockMap blocks = ctu.slice.picture.blocks;
        if (ctu.availability.hasLeft(area.x)) {
            addNeighbour(blocks.codingUnit(area.x - 1, area.y + area.height / 2), log2Size);
        }
        if (ctu.availability.hasAbove(area.y)) {
            addNeighbour(blocks.codingUnit(area.x + area.width / 2, area.y - 1), log2Size);
        }
        describeReferences(area, log2Size);
    }

    /** For a node that is split without a trial. */
    void clear() {
        Arrays.fill(values, 0);
    }

    private void addNeighbour(int codingUnit, int log2Size) {
        values[Clue.FINER_NEIGHBOURS.ordinal()] += log2Size - BlockMap.log2Size(codingUnit);
        values[Clue.SKIPPED_NEIGHBOURS.ordinal()] += (codingUnit & BlockMap.SKIP) == 0 ? 0 : 1;
        values[Clue.INTRA_NEIGHBOURS.ordinal()] += (codingUnit & BlockMap.INTRA) == 0 ? 0 : 1;
    }

    private void describeReferences(Block area, int log2Size) {
        Slice slice = ctu.slice;
        if (slice.refs[0].size() == 0) {
            return;
        }
        Picture guide = slice.others.texture == null ? slice.refs[0].pictures[0] : slice.others.texture;
        int unit = guide.blocks.codingUnit(area.x + area.width / 2, area.y + area.height / 2);
        set(Clue.FINER_GUIDE, log2Size - BlockMap.log2Size(unit));
        set(Clue.DISTANCE, log2(Math.abs(slice.refs[0].pocs[0] - slice.picture.poc)));
        StartVectors analysis = ctu.input.startVectors();
        double perBit = 1 / Math.sqrt(ctu.lambda);
        int whole = analysis.leastSad(log2Size, area.x, area.y);
        int quarters = log2Size == Node.MIN_LOG2_SIZE ? whole : 0;
        for (int i = 0; i < 4 && log2Size > Node.MIN_LOG2_SIZE; i++) {
            quarters += analysis.leastSad(
                    log2Size - 1, area.x + (i & 1) * area.width / 2, area.y + (i >> 1) * area.width / 2);
        }
        set(Clue.ANALYSIS_ERROR, log2(whole * perBit));
        set(Clue.ANALYSIS_SPLIT_GAIN, log2(Math.max(0, whole - quarters) * perBit));
    }

    /** Takes in a way of coding the unit, as the best so far. */
    void describe(double cost, double predictionError, CodingUnit cu) {
        if (cost == describedCost) {
            return;
        }
        describedCost = cost;
        unevennessKnown = false;
        float bits = log2(cost / ctu.lambda);
        Motion motion = cu.units[0].motion;
        set(Clue.COST, bits);
        set(Clue.CHEAPNESS, Math.max(0, 6 - bits));
        set(Clue.PREDICTION_ERROR, log2(predictionError / ctu.lambda));
        set(Clue.UNEVENNESS, 0);
        set(Clue.HAS_RESIDUAL, cu.dcOnly || cu.hasCoefficients(1));
        set(Clue.HAS_OWN_MOTION, !cu.intra && !cu.units[0].mergeFlag);
        set(Clue.IS_INTRA, cu.intra);
        set(Clue.IS_INTER_VIEW, !cu.intra && (ctu.slice.isInterView(motion, 0) || ctu.slice.isInterView(motion, 1)));
    }

    /** This takes a pass over the samples, so it is asked for only where it matters. */
    void measureUnevenness(Candidate best) {
        if (unevennessKnown || (best.cu.intra && best.cu.rqtRootCbf) || best.cu.log2Size == Node.MIN_LOG2_SIZE) {
            return;
        }
        unevennessKnown = true;
        Block area = best.cu.area;
        int half = area.width / 2;
        double most = 0;
        double least = Contest.NONE;
        for (int i = 0; i < 4; i++) {
            double error = ctu.distortion(best.prediction, 0, area.x + (i & 1) * half, area.y + (i >> 1) * half, half);
            most = Math.max(most, error);
            least = Math.min(least, error);
        }
        set(Clue.UNEVENNESS, log2((most - least) / ctu.lambda));
    }

    void describeSplit(Node node, double gain) {
        set(Clue.SPLIT_TRIED, 1);
        set(Clue.SPLIT_GAIN, Math.signum((float) gain) * log2(Math.min(Math.abs(gain) / ctu.lambda, 64)));
        for (Node child : node.children) {
            values[Clue.SPLIT_CHILDREN.ordinal()] += child.split ? 1 : 0;
            values[Clue.INTRA_CHILDREN.ordinal()] += !child.split && child.cu.intra ? 1 : 0;
        }
    }

    void describePartition(Node node, PartMode partMode, PartMode best) {
        int step = partMode.splitsWidth() ? 2 : 1;
        int alike = 0;
        for (int half = 0; half < 2 && get(Clue.SPLIT_TRIED) > 0; half++) {
            Node first = node.children[half * (3 - step)];
            Node second = node.children[half * (3 - step) + step];
            boolean inter = !first.split && !second.split && !first.cu.intra && !second.cu.intra;
            alike += inter && first.cu.units[0].motion.sameAs(second.cu.units[0].motion) ? 1 : 0;
        }
        set(Clue.ALIKE_HALVES, alike);
        set(Clue.SAME_DIRECTION, best != PartMode.PART_2NX2N && best.splitsWidth() == partMode.splitsWidth());
    }

    /** log2(1 + value), piecewise linear, from the bits of a float. */
    private static float log2(double value) {
        return Float.floatToRawIntBits((float) (1 + Math.max(0, value))) * 0x1p-23f - 127;
    }

    private float get(Clue clue) {
        return values[clue.ordinal()];
    }

    private void set(Clue clue, float value) {
        values[clue.ordinal()] = value;
    }

    private void set(Clue clue, boolean value) {
        set(clue, value ? 1 : 0);
    }
}
