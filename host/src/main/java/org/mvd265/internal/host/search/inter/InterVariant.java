package org.mvd265.internal.host.search.inter;

import org.mvd265.internal.core.picture.Slice;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.core.syntax.Extension3dRules;
import org.mvd265.internal.host.tuning.PresetParams;

/** The ways in which an unpartitioned coding unit of a dependent view can correct its prediction. */
enum InterVariant {
    PLAIN(0, false),
    WHOLE_RESIDUAL(1, false),
    HALF_RESIDUAL(2, false),
    ILLUMINATION(0, true);

    static final InterVariant[] CORRECTIONS = {WHOLE_RESIDUAL, HALF_RESIDUAL, ILLUMINATION};

    private final int residualWeightIdx;
    private final boolean illumination;

    InterVariant(int residualWeightIdx, boolean illumination) {
        this.residualWeightIdx = residualWeightIdx;
        this.illumination = illumination;
    }

    boolean isOpenTo(Slice slice) {
        return illumination ? slice.header.sliceIcEnabledFlag : slice.others.residualPrediction;
    }

    /** Half of the residual seldom wins where all of it has lost. */
    boolean isLikely(PresetParams params, InterVariant bestSoFar) {
        return this != HALF_RESIDUAL || bestSoFar != PLAIN || params.correctedCandidates > 1;
    }

    void applyTo(CodingUnit cu) {
        cu.residualWeightIdx = residualWeightIdx;
        cu.illuminationCompensation = illumination;
    }

    /** Whether the variant, once applied, can be signalled and has an effect. */
    boolean suits(Slice slice, CodingUnit cu) {
        return !illumination
                || (Extension3dRules.signalsIlluminationCompensation(slice, cu)
                        && (slice.isInterView(cu.units[0].motion, 0) || slice.isInterView(cu.units[0].motion, 1)));
    }
}
