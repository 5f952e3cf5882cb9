package org.mvd265.internal.workflow.clip;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Capture;
import org.mvd265.api.media.DepthRepresentation;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.picture.Samples;
import org.mvd265.internal.workflow.depth.DepthErrors;
import org.mvd265.internal.workflow.depth.DepthMap;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.Limits;
import org.mvd265.internal.workflow.video.ColourConverter;
import org.mvd265.internal.workflow.video.Display;
import org.mvd265.internal.workflow.video.Framing;
import org.mvd265.internal.workflow.video.Layout;
import org.mvd265.internal.workflow.video.Packing;
import org.mvd265.internal.workflow.video.RangeTag;
import org.mvd265.internal.workflow.video.Raster;
import org.mvd265.internal.workflow.video.Sampling;
import org.mvd265.internal.workflow.video.Size;
import org.mvd265.internal.workflow.video.VideoReader;
import org.mvd265.internal.workflow.video.VideoSource;

/** One source of a clip, and the layers that are cut from its pictures. */
final class Track {
    private final VideoSource source;
    private final ClipSpec spec;

    private final int[] layers;
    private final DepthCutter cutter;
    private final List<UnaryOperator<VideoReader>> adapters = new ArrayList<>();
    private VideoReader reader;
    private Size region;
    /** To the base view's range and matrix, from YCbCr and from what RGB becomes. */
    private @Nullable ColourConverter fromOwn;

    private @Nullable ColourConverter fromRgb;

    /** With two layers, the second is the right or lower half. */
    Track(VideoSource source, VideoSource.RawLayout raw, ClipSpec spec, int... layers) throws InputException {
        this.source = source;
        this.spec = spec;
        this.layers = layers;
        cutter = new DepthCutter(source.name(), spec);
        Packing packing = spec.packing;
        reader = source.open(raw, packing, spec.y4mIndexes);
        Size whole = reader.layout().size();
        checkSize(name(), reader.layout(), packing);
        if (spec.size != null && !spec.size.equals(whole) && !isDepth(0)) {
            throw new InputException(name(), "its pictures are " + whole + ", but --size says " + spec.size);
        }
        region = regionOf(reader);
    }

    private Size regionOf(VideoReader pictures) {
        Size whole = pictures.layout().size();
        return new Size(whole.width() / spec.packing.viewColumns(), whole.height() / spec.packing.viewRows());
    }

    /** An odd size can be padded, unless the source's own chroma already straddles its edge. */
    static void checkSize(String name, Layout layout, Packing packing) throws InputException {
        Size whole = layout.size();
        Limits.checkSize(name, whole.width(), whole.height(), packing.viewColumns(), packing.viewRows());
        if (whole.width() % packing.viewColumns() != 0 || whole.height() % packing.viewRows() != 0) {
            throw new InputException(name, "the size " + whole + " cannot be cut into halves");
        }
        if (!layout.isWhole(new Size(whole.width() / packing.viewColumns(), whole.height() / packing.viewRows()))) {
            String what = packing == Packing.NONE ? " is odd" : " has halves of an odd size";
            throw new InputException(
                    name, "the size " + whole + what + ", and " + layout.sampling() + " needs even sides");
        }
    }

    String name() {
        return source.name();
    }

    /** Whether its first or its second layer is depth. */
    boolean isDepth(int half) {
        return spec.hasDepth() && layers[half] % 2 == 1;
    }

    boolean hasDepth() {
        return isDepth(layers.length - 1);
    }

    VideoReader reader() {
        return reader;
    }

    /** With what the user has said of its colour. */
    Display display() {
        return spec.colour.applyTo(reader.display(), reader.layout());
    }

    boolean hasDeepTexture() {
        return !isDepth(0) && reader.layout().bitDepth() > 8;
    }

    VideoSource source() {
        return source;
    }

    /** The size of one layer in the source, before any padding. */
    Size region() {
        return region;
    }

    /** From now on reads through an adapter, as a second reader will too. */
    void adapt(UnaryOperator<VideoReader> adapter) {
        adapters.add(adapter);
        reader = adapter.apply(reader);
        region = regionOf(reader);
    }

    /** Has depth shown as its texture is. */
    void frameLike(Track texture, Consumer<String> notes) throws InputException {
        Framing framing = FramedReader.needed(texture.reader, reader);
        if (!framing.isNone()) {
            adapt(stored -> new FramedReader(stored, framing));
            checkSize(name(), reader.layout(), spec.packing);
            notes.accept(name() + ": it is turned or cropped as " + texture.name() + " is");
        }
    }

    /** Has textures converted to the colours that the stream will state. Raw files say nothing of theirs. */
    void matchColour(Track base, Consumer<String> notes) throws InputException {
        if (isDepth(0) || reader.isRaw() || base.reader.isRaw()) {
            return;
        }
        Display own = display();
        Display target = base.display();
        if (!ColourConverter.reconciles(own, target)) {
            throw new InputException(
                    name(),
                    "its gamut or transfer is not that of " + base.name()
                            + ", and all views share one; convert it first");
        }
        // Among images, grey and coloured ones may take turns.
        Display grey = new Display(null, null, true, own.colour(), own.fields());
        fromOwn = ColourConverter.between(reader.isImages() ? grey : own, target);
        fromRgb = ColourConverter.between(own.convertedFromRgb(), target);
        if (ColourConverter.between(own, target) != null) {
            notes.accept(name() + ": it is converted to the range and matrix of " + base.name());
        }
    }

    /** From now on gives the frames that belong to the base view's. */
    void pairWith(Track base, Consumer<String> notes) throws InputException {
        reader = Objects.requireNonNullElse(Pairing.of(base, this, notes), reader);
    }

    /** Refuses depth of which some frames go with none of the base view's. */
    void requireAllDepth(Track base) throws InputException {
        if (hasDepth() && reader instanceof PairedReader paired && paired.leavesOut(spec.firstFrame, spec.frames)) {
            throw new InputException(
                    name(),
                    "some of its frames go with no frame of " + base.name()
                            + ", so their measurements would be lost; --drop-depth-frames allows that,"
                            + " and this file alone as the --view keeps them all");
        }
    }

    boolean isPaired() {
        return reader instanceof PairedReader;
    }

    /** Says what is converted to the textures' size and bit depth, and refuses depth whose meaning is not known. */
    void checkSamples(Size whole, int bitDepth, Consumer<String> notes) throws IOException {
        Layout layout = reader.layout();
        if (hasDepth()) {
            cutter.checkMeaning(layout);
            followRange(notes);
        }
        if (isDepth(0)) {
            cutter.noteScaling(region, whole, notes);
            return;
        }
        if (layout.bitDepth() != bitDepth || layout.sampling() != Sampling.YUV420) {
            String matrix = layout.sampling() == Sampling.GBR
                    ? " (" + display().colour().matrixName() + ")"
                    : "";
            String depth = layout.sampling() == Sampling.MONO && layout.bitDepth() > 8 && !spec.hasDepth()
                    ? "; if it is depth, --depth-values keeps it"
                    : "";
            notes.accept(
                    name() + ": " + layout.describe() + " is converted to " + bitDepth + "-bit 4:2:0" + matrix + depth);
        }
        if (!region.equals(region.even())) {
            notes.accept(name() + ": " + region + " is padded to " + region.even() + ", since 4:2:0 needs even sides");
        }
        if (reader.display().isInterlaced()) {
            notes.accept(name() + ": it is interlaced, and is coded as frames with both fields in them");
        }
    }

    private void followRange(Consumer<String> notes) throws IOException {
        LimitedRange range = new LimitedRange(name(), reader.layout().bitDepth());
        if (reader.rangeTag() == RangeTag.NONE || !range.mayApplyTo(spec.depthValues)) {
            return;
        }
        try (VideoSource again = source.again()) {
            Track ahead = new Track(again, unused -> reader.layout(), spec, layers);
            cutter.limited = range.holds(reader.rangeTag(), ahead::nextDepth, notes) ? range : null;
        }
    }

    /** That of its last layer. */
    private @Nullable DepthMap nextDepth() throws InputException {
        Raster picture = next();
        return picture == null ? null : cutter.read(picture, region, left(layers.length - 1), top(layers.length - 1));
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

    /** Reads its depth maps through a second reader, up to a number of frames or the end. */
    void readAhead(Track base, int frames, Consumer<DepthMap> maps) throws IOException {
        try (VideoSource again = source.again()) {
            Track ahead = new Track(again, unused -> reader.layout(), spec, layers);
            adapters.forEach(ahead::adapt);
            if (isPaired()) {
                ahead.pairWith(base, said -> {});
            }
            int frame = 0;
            while (frame < spec.firstFrame && ahead.skip()) {
                frame++;
            }
            for (; frames == VideoReader.UNKNOWN || frame < spec.firstFrame + frames; frame++) {
                Raster picture = ahead.next();
                if (picture == null) {
                    return;
                }
                for (int half = 0; half < layers.length; half++) {
                    if (isDepth(half)) {
                        maps.accept(readDepth(picture, half, frame));
                    }
                }
            }
        }
    }

    /**
     * Fills this track's layers of an access unit, which is a given frame of the source.
     *
     * @param whole the size of the textures before padding
     */
    void cut(Raster picture, ClipFormat format, Size whole, Clip.InputAu au, int frame) throws InputException {
        if (hasDeepTexture()) {
            requireFittingSamples(picture, frame);
        }
        for (int half = 0; half < layers.length; half++) {
            Frame target = au.layers().get(layers[half]);
            target.setCapture(new Capture(picture.time(), whole.width() % 2 == 1, whole.height() % 2 == 1));
            boolean fits = region.equals(format.size()) && region.equals(whole);
            if (!isDepth(half)) {
                cutTexture(picture, half, target);
                continue;
            }
            if (fits
                    && cutter.changesNothing()
                    && frame > spec.firstFrame
                    && picture.copyLuma(target, left(half), top(half))) {
                continue;
            }
            DepthMap own = readDepth(picture, half, frame);
            DepthMap map = own.scaled(whole, format.size());
            if (format.depth() == null) {
                cutter.rescale(map, target, frame);
            } else {
                int view = format.viewOf(layers[half]);
                DepthRepresentation depth =
                        DepthErrors.ofView(format.depth(), au.cameras().get(view));
                cutter.quantise(map, depth, target, frame == spec.firstFrame && source.isPipe());
                target.setMeasurements(own.measurements());
                au.sourceDepth().put(view, own);
            }
        }
    }

    private void requireFittingSamples(Raster picture, int frame) throws InputException {
        int sample = picture.excessiveSample();
        if (sample != 0) {
            throw new InputException(
                    name(),
                    "frame " + frame + " holds the sample " + sample + ", but " + picture.bitDepth() + " bits end at "
                            + Samples.max(picture.bitDepth())
                            + (reader.isRaw()
                                    ? "; state its format with --pixel-format, which is planar and little-endian"
                                    : "; its header is wrong, or it is damaged"));
        }
    }

    private void cutTexture(Raster picture, int half, Frame target) {
        boolean fullRange = reader.isImages() || display().fullRange();
        if (region.equals(region.even())) {
            picture.toTexture(target, left(half), top(half), fullRange);
        } else {
            picture.padded(region, left(half), top(half)).toTexture(target, 0, 0, fullRange);
        }
        ColourConverter converter = picture.layout().sampling() == Sampling.GBR ? fromRgb : fromOwn;
        if (converter != null) {
            converter.convert(target);
        }
    }

    /** The chroma of a raw depth file may hold anything. */
    private DepthMap readDepth(Raster picture, int half, int frame) throws InputException {
        if (frame == spec.firstFrame && !reader.isRaw() && picture.isColoured(region, left(half), top(half))) {
            throw new InputException(name(), "frame " + frame + " is in colour, but a depth map must be grey");
        }
        return cutter.read(picture, region, left(half), top(half));
    }

    private int left(int half) {
        return half * (spec.packing.viewColumns() - 1) * region.width();
    }

    private int top(int half) {
        return half * (spec.packing.viewRows() - 1) * region.height();
    }
}
