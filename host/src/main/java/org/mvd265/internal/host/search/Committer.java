package org.mvd265.internal.host.search;

import org.mvd265.internal.core.intra.IntraModes;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.core.syntax.TransformNode;

/** Puts a chosen coding unit in the picture: its samples, its motion and its entries in the block map. */
final class Committer {
    private final Ctu ctu;
    private final BlockCoder blocks;
    private final IntraSearch intra;
    private final Block part = new Block();

    Committer(Ctu ctu, BlockCoder blocks, IntraSearch intra) {
        this.ctu = ctu;
        this.blocks = blocks;
        this.intra = intra;
    }

    void reconstruct(Candidate winner) {
        CodingUnit cu = winner.cu;
        if (!cu.intra) {
            ctu.copy(winner.prediction, ctu.input.picture(), cu.area, 0);
        }
        if (cu.rqtRootCbf) {
            reconstruct(cu, cu.transformTree, cu.area.x, cu.area.y);
        }
    }

    private void reconstruct(CodingUnit cu, TransformNode node, int x, int y) {
        int half = 1 << (node.log2Size - 1);
        for (int i = 0; node.split && i < 4; i++) {
            reconstruct(cu, node.child(i), x + (i & 1) * half, y + (i >> 1) * half);
        }
        Canvas picture = ctu.input.picture();
        for (int cIdx = 0; cIdx < ctu.planeCount; cIdx++) {
            if (node.holds(cIdx) && cu.intra) {
                intra.reconstructBlock(node.block(cIdx), intraMode(cu, cIdx, x, y), x, y);
            } else if (node.holds(cIdx)) {
                blocks.reconstruct(node.block(cIdx), picture, x, y);
            }
        }
    }

    private static int intraMode(CodingUnit cu, int cIdx, int x, int y) {
        if (cIdx != 0) {
            return IntraModes.chromaMode(cu.intraChromaPredMode, cu.intraModes[0]);
        }
        return cu.intraModes[cu.partMode.count() == 1 ? 0 : (x == cu.area.x ? 0 : 1) + (y == cu.area.y ? 0 : 2)];
    }

    /** Stores what the following coding units predict from. */
    void store(CodingUnit cu) {
        Picture picture = ctu.slice.picture;
        picture.blocks.storeCodingUnit(cu.area.x, cu.area.y, cu.packed());
        if (cu.intra) {
            picture.motion.storeIntra(cu.area.x, cu.area.y, cu.area.width);
        }
        for (int partIdx = 0; partIdx < cu.partMode.count(); partIdx++) {
            cu.partMode.locate(cu.area, partIdx, part);
            if (cu.intra) {
                picture.blocks.storeIntraMode(
                        part.x, part.y, Integer.numberOfTrailingZeros(part.width), cu.intraModes[partIdx]);
            } else {
                picture.motion.store(part, cu.units[partIdx].motion);
            }
        }
    }

    /** Stores what only the deblocking filter needs. */
    void storeTransforms(CodingUnit cu) {
        if (cu.rqtRootCbf) {
            storeTransforms(cu.transformTree, cu.area.x, cu.area.y);
        } else {
            ctu.slice.picture.blocks.storeTransform(cu.area.x, cu.area.y, cu.log2Size, false);
        }
    }

    private void storeTransforms(TransformNode node, int x, int y) {
        int half = 1 << (node.log2Size - 1);
        for (int i = 0; node.split && i < 4; i++) {
            storeTransforms(node.child(i), x + (i & 1) * half, y + (i >> 1) * half);
        }
        if (!node.split) {
            ctu.slice.picture.blocks.storeTransform(x, y, node.log2Size, node.cbf(0));
        }
    }
}
