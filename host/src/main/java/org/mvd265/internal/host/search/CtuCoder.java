package org.mvd265.internal.host.search;

import org.mvd265.internal.core.cabac.BinRecorder;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.syntax.CodingUnitContexts;
import org.mvd265.internal.host.tuning.Effort;

/** Decides, reconstructs and records CTUs. Each thread owns one, and nothing in it outlasts a CTU. */
public final class CtuCoder {
    private final Ctu ctu;
    private final Committer committer;
    private final QuadtreeSearch quadtree;
    private final Node root = new Node(Ctu.LOG2_SIZE);

    public CtuCoder(Dsp dsp, Effort effort) {
        ctu = new Ctu(dsp, effort);
        BlockCoder blocks = new BlockCoder(ctu);
        IntraSearch intra = new IntraSearch(ctu, blocks);
        committer = new Committer(ctu, blocks, intra);
        quadtree = new QuadtreeSearch(ctu, new InterSearch(ctu, blocks), intra, committer);
    }

    /** Codes the CTU at luma position (x, y), estimating bits from the recorder's contexts. */
    public void code(SearchInput input, int x, int y, BinRecorder bins) {
        ctu.enter(input, x, y, bins.contexts);
        root.place(x, y);
        quadtree.search(root);
        record(root, bins);
    }

    private void record(Node node, BinRecorder bins) {
        Picture picture = ctu.slice.picture;
        int size = 1 << node.log2Size;
        if (node.x >= picture.format.width() || node.y >= picture.format.height()) {
            return;
        }
        if (node.children.length > 0
                && node.x + size <= picture.format.width()
                && node.y + size <= picture.format.height()) {
            bins.flag(
                    CodingUnitContexts.splitCuFlag(picture.blocks, ctu.availability, node.x, node.y, node.log2Size),
                    node.split);
        }
        if (node.split) {
            for (Node child : node.children) {
                record(child, bins);
            }
        } else {
            ctu.writer.write(bins, ctu.slice, node.cu);
            committer.storeTransforms(node.cu);
            picture.blocks.storeQp(node.x, node.y, node.log2Size, ctu.qps[0]);
        }
    }
}
