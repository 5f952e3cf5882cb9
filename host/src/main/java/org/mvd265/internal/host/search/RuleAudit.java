package org.mvd265.internal.host.search;

import org.mvd265.internal.core.picture.PictureFormat;
import org.mvd265.internal.host.rules.Allowance;
import org.mvd265.internal.host.rules.Choice;
import org.mvd265.internal.host.search.cost.Lambda;
import org.mvd265.internal.host.search.cost.SearchContext;
import org.mvd265.internal.host.search.ctu.Ctu;
import org.mvd265.internal.host.search.decision.QuadtreeNode;
import org.mvd265.internal.host.tuning.PresetParams;

/** Shows the final quadtree of a CTU to rules that had no say in it. */
final class RuleAudit {
    private final PresetParams params;
    private final Ctu ctu;
    private final Lambda lambda;
    private final Choice choice = new Choice();
    private final Allowance scratch = new Allowance();

    RuleAudit(SearchContext context) {
        params = context.params;
        ctu = context.ctu;
        lambda = context.lambda;
    }

    void judge(QuadtreeNode node) {
        PictureFormat format = ctu.slice.picture.format;
        if (node.isOutside(format)) {
            return;
        }
        if (node.isInside(format)) {
            choice.area.set(node.x, node.y, 1 << node.log2Size, 1 << node.log2Size);
            choice.unit = node.split ? null : node.cu;
            choice.skipCost = node.skipCost;
            choice.fractionBits = 2 - ctu.mvShift;
            choice.lambda = lambda.value;
            choice.searchRange = params.searchRange;
            ctu.input.rules().judge(choice, scratch);
        }
        for (int i = 0; node.split && i < 4; i++) {
            judge(node.children[i]);
        }
    }
}
