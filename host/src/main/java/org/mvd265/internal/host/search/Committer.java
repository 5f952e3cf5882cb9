package org.mvd265.internal.host.search;

import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.core.syntax.TransformNode;

/** Puts a chosen coding unit in the picture: its samples, its motion and its entries in the block map. */
final class Committer {
    private final Ctu ctu;
    private final BlockCoder blocks;
    private final IntraSearch intra;

    Committer(Ctu ctu, BlockCoder blocks, IntraSearch intra) {
        this.ctu = ctu;
        this.blocks = blocks;
        this.intra = intra;
    }

    void commit(Candidate winner) {
        CodingUnit cu = winner.cu;
        if (!(cu.intra && cu.rqtRootCbf)) {
            ctu.copy(winner.prediction, ctu.input.picture(), cu.area, 0);
        }
        if (cu.rqtRootCbf) {
            reconstruct(cu, cu.transformTree, cu.area.x, cu.area.y);
        }
        ctu.store.store(ctu.slice, cu);
    }

    private void reconstruct(CodingUnit cu, TransformNode node, int x, int y) {
        int half = 1 << (node.log2Size - 1);
        for (int i = 0; node.split && i < 4; i++) {
            reconstruct(cu, node.child(i), x + (i & 1) * half, y + (i >> 1) * half);
        }
        for (int cIdx = 0; cIdx < ctu.planeCount; cIdx++) {
            if (node.holds(cIdx) && cu.intra) {
                intra.reconstructBlock(node.block(cIdx), cu.intraMode(cIdx, cu.intraPartAt(x, y)), x, y);
            } else if (node.holds(cIdx)) {
                blocks.reconstruct(node.block(cIdx), ctu.input.picture(), x, y);
            }
        }
    }
}
