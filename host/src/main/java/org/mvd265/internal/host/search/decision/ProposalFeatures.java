package org.mvd265.internal.host.search.decision;

import org.mvd265.internal.core.picture.PartMode;
import org.mvd265.internal.core.proposal.Proposal;
import org.mvd265.internal.host.gain.Feature;
import org.mvd265.internal.host.gain.FeatureVector;
import org.mvd265.internal.host.search.proposed.ProposedUnit;

/** Sets the features that come from the device. */
final class ProposalFeatures {
    /** Stands for the difference from a cost that the device did not think worth finding. */
    private static final double FAR_BEHIND = -200;

    private final ProposedUnit proposed;
    private final FeatureVector values;

    ProposalFeatures(ProposedUnit proposed, FeatureVector values) {
        this.proposed = proposed;
        this.values = values;
    }

    void open() {
        double inter = proposed.bits(Proposal.INTER_COST);
        double plain = Math.min(inter, proposed.bits(Proposal.INTRA_COST));
        double whole = Math.min(plain, proposed.wedgeletBits());
        values.setLog(Feature.PROPOSED_COST, whole);
        if (proposed.has(Proposal.INTER_COST)) {
            double merge = proposed.bits(Proposal.MERGE_COST);
            values.setLog(Feature.PROPOSED_MOTION_GAIN, merge - proposed.bits(Proposal.MOTION_COST));
            values.setLog(Feature.PROPOSED_RESIDUAL_GAIN, Math.min(merge, proposed.bits(Proposal.MOTION_COST)) - inter);
            setGain(Feature.PROPOSED_INTRA_GAIN, inter, Proposal.INTRA_COST);
        }
        values.setLog(
                Feature.PROPOSED_WEDGELET_GAIN, proposed.wedgelet() < 0 ? FAR_BEHIND : plain - proposed.wedgeletBits());
        setGain(Feature.PROPOSED_SPLIT_GAIN, whole, Proposal.SPLIT_COST);
        setHalves(Math.max(proposed.bits(Proposal.HALVES_GAIN), proposed.bits(Proposal.HALVES_GAIN + 1)));
    }

    /** Takes the host's best cost and the error of its prediction, in bits. */
    void describe(double cost, double error) {
        if (proposed.has(Proposal.INTER_COST)) {
            double least = Math.min(proposed.bits(Proposal.UNI_ERROR), proposed.bits(Proposal.BI_ERROR));
            values.setLog(Feature.BEYOND_ERROR, error - least);
            setGain(Feature.BEYOND_MOTION, cost, Proposal.MOTION_COST);
            setGain(Feature.BEYOND_INTER, cost, Proposal.INTER_COST);
        }
        setGain(Feature.BEYOND_INTRA, cost, Proposal.INTRA_COST);
        setGain(Feature.BEYOND_SPLIT, cost, Proposal.SPLIT_COST);
    }

    void describePartition(PartMode partMode) {
        setHalves(proposed.bits(Proposal.HALVES_GAIN + (partMode.splitsWidth() ? 1 : 0)));
    }

    private void setHalves(double gain) {
        values.setLog(Feature.PROPOSED_HALVES_GAIN, gain);
    }

    private void setGain(Feature feature, double cost, int rival) {
        values.setLog(feature, proposed.has(rival) ? cost - proposed.bits(rival) : FAR_BEHIND);
    }
}
