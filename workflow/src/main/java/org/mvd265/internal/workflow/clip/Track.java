package org.mvd265.internal.workflow.clip;

import java.io.IOException;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.Limits;
import org.mvd265.internal.workflow.video.Layout;
import org.mvd265.internal.workflow.video.Packing;
import org.mvd265.internal.workflow.video.Raster;
import org.mvd265.internal.workflow.video.Sampling;
import org.mvd265.internal.workflow.video.Size;
import org.mvd265.internal.workflow.video.VideoReader;
import org.mvd265.internal.workflow.video.VideoSource;

/** One source of a clip, and the layers that are cut from its pictures. */
final class Track {
    private final VideoSource source;
    private final ClipSpec spec;
    private final Size region;
    private final int[] layers;
    private VideoReader reader;
    private @Nullable Camera tableCamera;
    private byte @Nullable [] table;

    /** With two layers, the second is the right or lower half. */
    Track(VideoSource source, VideoSource.RawLayout raw, ClipSpec spec, int... layers) throws InputException {
        this.source = source;
        this.spec = spec;
        this.layers = layers;
        Packing packing = spec.packing;
        reader = source.open(raw, packing, spec.y4mIndexes);
        Size whole = reader.layout().size();
        checkSize(name(), reader.layout(), packing);
        if (spec.size != null && !spec.size.equals(whole)) {
            throw new InputException(name(), "its pictures are " + whole + ", but --size says " + spec.size);
        }
        region = new Size(whole.width() / packing.across(), whole.height() / packing.down());
    }

    /** An odd size can be padded, unless the source's own chroma already straddles its edge. */
    static void checkSize(String name, Layout layout, Packing packing) throws InputException {
        Size whole = layout.size();
        Limits.checkSize(name, whole.width(), whole.height(), packing.across(), packing.down());
        if (whole.width() % packing.across() != 0 || whole.height() % packing.down() != 0) {
            throw new InputException(name, "the size " + whole + " cannot be cut into halves");
        }
        if (!layout.isWhole(new Size(whole.width() / packing.across(), whole.height() / packing.down()))) {
            String what = packing == Packing.NONE ? " is odd" : " has halves of an odd size";
            throw new InputException(
                    name, "the size " + whole + what + ", and " + layout.sampling() + " needs even sides");
        }
    }

    String name() {
        return source.name();
    }

    VideoReader reader() {
        return reader;
    }

    VideoSource source() {
        return source;
    }

    /** The size of one layer in the source, before any padding. */
    Size region() {
        return region;
    }

    /** From now on gives the frames that belong to the base view's. */
    void pairWith(Track base, Consumer<String> notes) throws InputException {
        reader = Objects.requireNonNullElse(Pairing.of(base, this, notes), reader);
    }

    boolean isPaired() {
        return reader instanceof PairedReader;
    }

    /** Says what is converted, and refuses depth whose meaning is not known. */
    void checkSamples(ClipFormat format, Consumer<String> notes) throws InputException {
        Layout layout = reader.layout();
        if (format.isDepth(layers[layers.length - 1]) && layout.bitDepth() > 8 && spec.depthValues == null) {
            throw new InputException(
                    name(),
                    "holds " + layout.bitDepth() + "-bit depth; say what it means with --depth-values: distance, "
                            + "a bit depth such as 10-bit, or a range FAR..NEAR");
        }
        if (format.isDepth(layers[0])) {
            return;
        }
        if (layout.bitDepth() > 8 || layout.sampling() != Sampling.YUV420) {
            String matrix = layout.sampling() == Sampling.GBR ? " (BT.709)" : "";
            String hdr = layout.bitDepth() > 8 && reader.display().colour().isHdr()
                    ? "; it stays HDR, in which 8 bits may show bands"
                    : "";
            notes.accept(name() + ": " + layout.describe() + " is converted to 8-bit 4:2:0" + matrix + hdr);
        }
        if (!region.equals(format.size())) {
            notes.accept(name() + ": " + region + " is padded to " + format.size() + ", since 4:2:0 needs even sides");
        }
        if (reader.display().isInterlaced()) {
            notes.accept(name() + ": it is interlaced, and is coded as frames with both fields in them");
        }
    }

    boolean skip() throws InputException {
        try {
            return reader.skip();
        } catch (IOException e) {
            throw source.named(e);
        }
    }

    @Nullable
    Raster next() throws InputException {
        try {
            return reader.next();
        } catch (IOException e) {
            throw source.named(e);
        }
    }

    /** Fills this track's layers of an instant, which is a given frame of the source. */
    void cut(Raster picture, ClipFormat format, Clip.Instant instant, int frame) throws InputException {
        Size size = format.size();
        for (int half = 0; half < layers.length; half++) {
            int left = half * (spec.packing.across() - 1) * region.width();
            int top = half * (spec.packing.down() - 1) * region.height();
            Raster raster = picture;
            if (!region.equals(size)) {
                raster = picture.padded(region, left, top);
                left = 0;
                top = 0;
            }
            Frame target = instant.layers().get(layers[half]);
            if (!format.isDepth(layers[half])) {
                raster.toTexture(target, left, top);
                continue;
            }
            if (frame == spec.firstFrame && raster.isColoured(size, left, top)) {
                throw new InputException(name(), "frame " + frame + " is in colour, but a depth map must be grey");
            }
            int largest =
                    raster.toDepth(target, left, top, table(instant.cameras().get(format.viewOf(layers[half]))));
            if (spec.depthValues != null && largest > spec.depthValues.limit()) {
                throw new InputException(
                        name(),
                        "frame " + frame + " holds the value " + largest + ", but --depth-values allows at most "
                                + spec.depthValues.limit());
            }
        }
    }

    private byte @Nullable [] table(Camera camera) {
        if (spec.depthValues != null && !camera.equals(tableCamera)) {
            table = spec.depthValues.table(camera);
            tableCamera = camera;
        }
        return table;
    }
}
