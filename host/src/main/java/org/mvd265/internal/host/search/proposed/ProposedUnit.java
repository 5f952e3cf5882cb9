package org.mvd265.internal.host.search.proposed;

import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.core.picture.PartMode;
import org.mvd265.internal.core.proposal.Costs;
import org.mvd265.internal.core.proposal.Proposal;
import org.mvd265.internal.host.search.ctu.Ctu;

/** What the device proposes for the current coding unit of one size. Costs are in bits. */
public final class ProposedUnit {
    private static final Proposal NONE = new Proposal(8, 8);

    /** By how much the device's split must win to be taken on trust, for each unit of doubt. */
    private static final double SURE_SHARE = 0.12;

    private static final double SURE_BITS = 30;

    /** The best motion from one reference and from two; either has no references if there is none. */
    public final Motion uni = new Motion();

    public final Motion bi = new Motion();

    private final Ctu ctu;
    private Proposal proposal = NONE;
    private Block area = new Block();
    private int log2Size;
    private int at;

    public ProposedUnit(Ctu ctu) {
        this.ctu = ctu;
    }

    public void open(Block unit, int log2CbSize) {
        // The device knows nothing of a bound or of holes.
        Proposal picture = ctu.samplewise ? null : ctu.input.guidance().proposal;
        boolean searched =
                picture != null && picture.values[picture.at(log2CbSize, unit.x, unit.y) + Proposal.SPLIT_COST] != 0;
        proposal = picture != null && searched ? picture : NONE;
        area = unit;
        log2Size = log2CbSize;
        at = searched ? proposal.at(log2Size, unit.x, unit.y) : 0;
        load(at, false, uni);
        load(at, true, bi);
    }

    /** Whether the device searched this unit. */
    public boolean exists() {
        return proposal != NONE;
    }

    /** One of {@link Proposal}'s errors or costs. */
    public double bits(int field) {
        return proposal.values[at + field] * (1.0 / Proposal.BIT);
    }

    /** As {@link #bits}, for an error that a residual may take some of. */
    public double discounted(int field) {
        return Costs.discounted(proposal.values[at + field], log2Size) * (1.0 / Proposal.BIT);
    }

    public boolean has(int field) {
        return exists() && proposal.values[at + field] < Proposal.NONE;
    }

    /** The error of a merge candidate, which is infinite unless the device has measured it. */
    double error(Motion candidate) {
        if (candidate.has(Motion.SUB_BLOCKS | Motion.VIEW_SYNTHESIS)) {
            boolean measured = candidate.has(Motion.SUB_BLOCKS) && proposal.inherits(at);
            return measured
                    ? bits(Proposal.MERGE_COST) - (double) Costs.MERGE / Proposal.BIT
                    : Double.POSITIVE_INFINITY;
        }
        return candidate.sameAs(uni)
                ? bits(Proposal.UNI_ERROR)
                : candidate.sameAs(bi) ? bits(Proposal.BI_ERROR) : Double.POSITIVE_INFINITY;
    }

    /** The motion that the device prefers. */
    public Motion motion() {
        return proposal.prefersBi(at) ? bi : uni;
    }

    /** Sets the motion for one of two prediction blocks. */
    public void half(PartMode partMode, int partIdx, Motion into) {
        int lender = proposal.lender(at, (partMode.splitsWidth() ? 2 : 0) + partIdx);
        int half = area.width >> 1;
        int from = lender == Proposal.WHOLE
                ? at
                : proposal.at(log2Size - 1, area.x + (lender & 1) * half, area.y + (lender >> 1) * half);
        load(from, proposal.prefersBi(from), into);
    }

    /** Whether {@link #half} has motion to give. */
    public boolean hasHalves() {
        return log2Size > 3 && uni.refs != 0 && has(Proposal.SPLIT_COST);
    }

    /** The best intra modes of the unit, or the best of one quarter, a byte each; or -1 if none were ranked. */
    public int intraModes(PartMode partMode, int partIdx) {
        if (partMode == PartMode.PART_2NX2N) {
            return has(Proposal.INTRA_COST) ? proposal.values[at + Proposal.INTRA_MODES] : -1;
        }
        return has(Proposal.SPLIT_COST) ? proposal.values[at + Proposal.QUARTER_MODES] >> 8 * partIdx & 0xff : -1;
    }

    /** The best wedgelet, or -1 if none were ranked. */
    public int wedgelet() {
        return exists() && proposal.hasWedgelet(at) ? proposal.wedgelet(at) : -1;
    }

    public double wedgeletBits() {
        return proposal.wedgeletCost(at) * (1.0 / Proposal.BIT);
    }

    /** The vectors of depth are coded in whole samples. */
    private void load(int from, boolean both, Motion into) {
        proposal.motion(from, both, into);
        for (int list = 0; list < 2 && ctu.mvShift > 0; list++) {
            int mv = into.mv(list);
            into.set(list, into.refIdx(list), Mv.of(Mv.x(mv) >> ctu.mvShift, Mv.y(mv) >> ctu.mvShift));
        }
    }

    /** Whether the unit in four is so much cheaper on the device that the host need not try it undivided. */
    public boolean isSurelySplit(double doubt) {
        if (log2Size == 3 || !has(Proposal.SPLIT_COST)) {
            return false;
        }
        double whole = Math.min(Math.min(bits(Proposal.INTER_COST), bits(Proposal.INTRA_COST)), wedgeletBits());
        return whole > bits(Proposal.SPLIT_COST) * (1 + doubt * SURE_SHARE) + doubt * SURE_BITS;
    }
}
