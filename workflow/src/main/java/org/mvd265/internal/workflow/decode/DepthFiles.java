package org.mvd265.internal.workflow.decode;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.decode.DecodedPicture;
import org.mvd265.api.media.DepthRepresentation;
import org.mvd265.api.media.Measurements;
import org.mvd265.internal.workflow.depth.DepthErrors;
import org.mvd265.internal.workflow.depth.DepthUnit;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.image.Netpbm;
import org.mvd265.internal.workflow.image.Npy;
import org.mvd265.internal.workflow.image.NumberImage;
import org.mvd265.internal.workflow.video.Png;

/** Writes depth pictures in their source's values, a file for each, as {@code layer_N/000000.png}. A hole is 0. */
public final class DepthFiles implements DepthOutput {
    /** What a PNG counts in where the source had floats: millimetres, or as KITTI does, 256ths of a pixel. */
    private static final double MILLIMETRE = 0.001;

    private static final double PIXEL_FRACTION = 1 / 256.0;

    private final FrameFiles files;
    private final DepthRequest request;
    private final @Nullable Kind wanted;
    private final Consumer<String> notes;
    private boolean wroteAny;

    /** The kinds of file, each named by its extension. */
    public enum Kind {
        PNG,
        PFM,
        NPY
    }

    /** With no kind wanted it writes PNG if the source had integers, and else PFM. */
    public DepthFiles(FrameFiles files, DepthRequest request, @Nullable Kind wanted, Consumer<String> notes) {
        this.files = files;
        this.request = request;
        this.wanted = wanted;
        this.notes = notes;
    }

    @Override
    public void write(DecodedPicture picture) throws IOException {
        DepthRepresentation source = request.representation(picture);
        Kind kind = Objects.requireNonNullElse(wanted, source.wholeNumbers() ? Kind.PNG : Kind.PFM);
        DepthRepresentation depth = kind == Kind.PNG && !source.wholeNumbers() ? inWholeNumbers(source) : source;
        Measurements map = request.values(picture.frame(), source, depth, kind == Kind.PNG ? Float.NaN : 0);
        // Levels may stand for more than any integer of their source was, which is then clipped.
        if (kind == Kind.PNG
                && (!source.wholeNumbers() || picture.frame().measurements().isPresent())) {
            checkFits(map, depth);
        }
        String extension = kind.name().toLowerCase(Locale.ROOT);
        if (files.write(picture, extension, encode(map, kind))) {
            notes.accept(files.pattern(picture, extension) + ": " + DepthRequest.describe(depth));
        }
        wroteAny = true;
    }

    @Override
    public void checkWhole() throws InputException {
        if (!wroteAny) {
            throw request.noDepth();
        }
    }

    private void checkFits(Measurements map, DepthRepresentation depth) throws InputException {
        for (float value : map.values()) {
            if (value < 0 || value >= Character.MAX_VALUE) {
                throw new InputException(
                        request.stream(),
                        "its depth of " + DepthUnit.figure(value) + " " + DepthUnit.nameOf(depth)
                                + " does not fit a 16-bit PNG; use --depth-file pfm or npy");
            }
        }
    }

    private static DepthRepresentation inWholeNumbers(DepthRepresentation depth) {
        double finer = depth.quantity() == DepthRepresentation.Quantity.DISTANCE ? MILLIMETRE : PIXEL_FRACTION;
        double factor = depth.unit() > finer ? depth.unit() / finer : 1;
        return new DepthRepresentation(
                depth.quantity(),
                depth.near() * factor,
                depth.far() * factor,
                Math.min(finer, depth.unit()),
                true,
                depth.holes());
    }

    /** The map is copied at once, since its picture is soon reused. */
    private static Callable<byte[]> encode(Measurements map, Kind kind) throws IOException {
        if (kind == Kind.PNG) {
            BufferedImage grey = grey(map);
            return () -> Png.encode(grey);
        }
        NumberImage image = new NumberImage(map.width(), map.height(), NumberImage.FLOATS, map.values());
        byte[] bytes = kind == Kind.PFM ? Netpbm.write(image) : Npy.write(image);
        return () -> bytes;
    }

    private static BufferedImage grey(Measurements map) {
        float[] values = map.values();
        short[] samples = new short[values.length];
        for (int i = 0; i < values.length; i++) {
            samples[i] = (short) DepthErrors.rounded(values[i]);
        }
        BufferedImage image = new BufferedImage(map.width(), map.height(), BufferedImage.TYPE_USHORT_GRAY);
        image.getRaster().setDataElements(0, 0, map.width(), map.height(), samples);
        return image;
    }
}
