package org.mvd265.internal.host.search;

import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.cabac.BinRecorder;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.core.syntax.CodingUnitWriter;
import org.mvd265.internal.host.search.cost.SearchContext;
import org.mvd265.internal.host.search.ctu.Ctu;
import org.mvd265.internal.host.search.ctu.SearchInput;
import org.mvd265.internal.host.search.decision.QuadtreeNode;
import org.mvd265.internal.host.search.shortcut.Shortcuts;
import org.mvd265.internal.host.search.vso.RenderedRow;
import org.mvd265.internal.host.tuning.PresetParams;

/** Decides, reconstructs and records CTUs. Each thread owns one, and nothing in it outlasts a CTU. */
public final class CtuCoder {
    /** In the block map: the coding unit has the predicted QP, which is not known yet. */
    public static final byte PREDICTED_QP = -1;

    private final SearchContext context;
    private final Ctu ctu;
    private final Shortcuts shortcuts;
    private final CodingUnitWriter writer;
    private final QuadtreeSearch quadtree;
    private final RuleAudit audit;
    private final QuadtreeNode root = new QuadtreeNode(Ctu.LOG2_SIZE);
    private boolean qpDeltaPending;

    public CtuCoder(Dsp dsp, PresetParams params) {
        context = new SearchContext(dsp, params);
        ctu = context.ctu;
        shortcuts = new Shortcuts(context);
        writer = new CodingUnitWriter(ctu.availability);
        quadtree = new QuadtreeSearch(context, shortcuts);
        audit = new RuleAudit(context);
    }

    /**
     * Codes the CTU at luma position (x, y), estimating bits from the recorder's contexts. If it has a QP delta, that
     * is recorded as zero.
     */
    public void code(SearchInput input, int x, int y, BinRecorder bins, @Nullable RenderedRow rendered) {
        ctu.enter(input, x, y);
        root.place(x, y);
        if (!quadtree.skipsEarly(root)) {
            context.prepare(x, y, bins.contexts, rendered);
            search();
        }
        qpDeltaPending = input.slice().pps.cuQpDeltaEnabledFlag;
        record(root, bins);
        if (shortcuts.log != null) {
            shortcuts.log.flush(context.lambda.value);
        }
    }

    private void search() {
        quadtree.search(root);
        if (ctu.input.rules().isAudited() && !ctu.samplewise) {
            audit.judge(root);
        }
    }

    private void record(QuadtreeNode node, BinRecorder bins) {
        Picture picture = ctu.slice.picture;
        if (node.isOutside(picture.format)) {
            return;
        }
        int splitCtx = node.splitCtx(ctu);
        if (splitCtx >= 0) {
            bins.flag(splitCtx, node.split);
        }
        if (node.split) {
            for (QuadtreeNode child : node.children) {
                record(child, bins);
            }
            return;
        }
        CodingUnit cu = node.cu;
        cu.mayCodeQpDelta = qpDeltaPending;
        cu.qpDelta = 0;
        writer.write(bins, ctu.slice, cu);
        qpDeltaPending = qpDeltaPending && !cu.hasCoefficients(ctu.planeCount);
        picture.blocks.storeQp(node.x, node.y, node.log2Size, qpDeltaPending ? PREDICTED_QP : ctu.qps[0]);
    }
}
