package org.mvd265.internal.host.coding;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.cabac.BinRecorder;
import org.mvd265.internal.core.cabac.Contexts;
import org.mvd265.internal.core.filter.SaoLines;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.PictureFormat;
import org.mvd265.internal.core.picture.Plane;

/** What a picture needs only while it is being coded. Pooled. */
public final class PictureBuffers {
    /** Per CTU row. */
    final BinRecorder[] bins;

    /** Per CTU row: the estimates that it starts from, taken from the row above. */
    final Contexts[] startContexts;

    /** Per CTU: where its bins end in its row's recorder. */
    final int[] ends;

    final SaoLines saoLines;

    private final PictureFormat format;
    private @Nullable Picture sourceLuma;

    public PictureBuffers(PictureFormat format) {
        bins = new BinRecorder[format.heightInCtbs()];
        Arrays.setAll(bins, row -> new BinRecorder());
        startContexts = new Contexts[bins.length + 1];
        Arrays.setAll(startContexts, row -> new Contexts());
        ends = new int[format.sizeInCtbs()];
        saoLines = new SaoLines(format);
        this.format = format;
    }

    public Optional<Picture> widened() {
        return Optional.ofNullable(sourceLuma);
    }

    /** The luma of a source texture, valid for as long as these buffers are. */
    public Picture widened(Frame source) {
        Picture picture = sourceLuma != null ? sourceLuma : new Picture(format);
        sourceLuma = picture;
        Plane plane = picture.planes[0];
        byte[] luma = source.plane(0);
        for (int y = 0; y < plane.height; y++) {
            for (int x = 0, at = plane.index(0, y); x < plane.width; x++) {
                plane.samples[at + x] = (short) (luma[y * plane.width + x] & 0xff);
            }
        }
        plane.extendBorders(0, plane.height);
        return picture;
    }
}
