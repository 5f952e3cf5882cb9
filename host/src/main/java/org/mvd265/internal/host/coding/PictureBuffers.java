package org.mvd265.internal.host.coding;

import java.util.Arrays;
import org.mvd265.internal.core.cabac.BinRecorder;
import org.mvd265.internal.core.cabac.Contexts;
import org.mvd265.internal.core.filter.SaoLines;
import org.mvd265.internal.core.picture.PictureFormat;

/** What a picture needs only while it is being coded. Pooled. */
public final class PictureBuffers {
    /** Per CTU row. */
    final BinRecorder[] bins;

    /** Per CTU row: the estimates that it starts from, taken from the row above. */
    final Contexts[] startContexts;

    /** Per CTU: where its bins end in its row's recorder. */
    final int[] ends;

    final SaoLines saoLines;

    public PictureBuffers(PictureFormat format) {
        bins = new BinRecorder[format.heightInCtbs()];
        Arrays.setAll(bins, row -> new BinRecorder());
        startContexts = new Contexts[bins.length + 1];
        Arrays.setAll(startContexts, row -> new Contexts());
        ends = new int[format.sizeInCtbs()];
        saoLines = new SaoLines(format);
    }
}
