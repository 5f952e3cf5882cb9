package org.mvd265.internal.workflow.decode;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.decode.DecodedPicture;
import org.mvd265.api.media.DepthRepresentation;
import org.mvd265.api.media.Frame;
import org.mvd265.api.media.Measurements;
import org.mvd265.internal.workflow.depth.DepthErrors;
import org.mvd265.internal.workflow.depth.DepthUnit;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.Outputs;
import org.mvd265.internal.workflow.image.Netpbm;
import org.mvd265.internal.workflow.image.Npy;
import org.mvd265.internal.workflow.image.NumberImage;
import org.mvd265.internal.workflow.video.Png;

/** Writes depth pictures in their source's values, a file for each, as {@code layer_N/000000.png}. A hole is 0. */
public final class DepthFiles {
    /** What a PNG counts in where the source had floats: millimetres, or as KITTI does, 256ths of a pixel. */
    private static final double MILLIMETRE = 0.001;

    private static final double PIXEL_FRACTION = 1 / 256.0;

    private final Supplier<Outputs> jobs;
    private final Path folder;
    private final Request request;
    private final Consumer<String> notes;
    private final Map<Integer, Integer> counts = new HashMap<>();

    /** The kinds of file, each named by its extension. */
    public enum Kind {
        PNG,
        PFM,
        NPY
    }

    /**
     * What the user has asked for.
     *
     * @param kind null for PNG if the source had integers, and else PFM
     */
    public record Request(
            Path stream,
            DepthRepresentation.Quantity quantity,
            @Nullable Kind kind) {}

    /** Each file gets a job of its own, since a long clip has more frames than can be open at once. */
    public DepthFiles(Supplier<Outputs> jobs, Path folder, Request request, Consumer<String> notes) {
        this.jobs = jobs;
        this.folder = folder;
        this.request = request;
        this.notes = notes;
    }

    public void write(DecodedPicture picture) throws IOException {
        DepthRepresentation depth = representation(picture);
        Kind kind = Objects.requireNonNullElse(request.kind, depth.wholeNumbers() ? Kind.PNG : Kind.PFM);
        Frame frame = picture.frame();
        DepthRepresentation source = depth;
        depth = kind == Kind.PNG && !source.wholeNumbers() ? inWholeNumbers(source) : source;
        Measurements values = values(frame, source, depth);
        if (kind == Kind.PNG && (!source.wholeNumbers() || frame.measurements().isPresent())) {
            checkFits(values, depth);
        }
        int number = counts.merge(picture.layer(), 1, Integer::sum) - 1;
        Path layer = folder.resolve("layer_" + picture.layer());
        String extension = kind.name().toLowerCase(Locale.ROOT);
        byte[] bytes = encode(values, kind);
        try (Outputs job = jobs.get()) {
            job.create(layer.resolve(String.format(Locale.ROOT, "%06d.%s", number, extension)))
                    .write(bytes);
            job.commit();
        }
        if (number == 0) {
            notes.accept(layer.resolve("%06d." + extension) + ": " + name(depth.quantity()) + " in "
                    + DepthUnit.nameOf(depth) + (depth.holes() ? ", with 0 for holes" : ""));
        }
    }

    /** Refuses a run in which no depth came. */
    public void checkAny() throws InputException {
        if (counts.isEmpty()) {
            throw new InputException(request.stream, "--depth-values is given, but no depth layer was decoded");
        }
    }

    private DepthRepresentation representation(DecodedPicture picture) throws InputException {
        DepthRepresentation depth = picture.depthRepresentation()
                .orElseThrow(() -> new InputException(
                        request.stream,
                        "does not say what its depth levels stand for, as streams do that were encoded with"
                                + " --depth-values distance or disparity; leave the option out to get the levels"));
        if (depth.quantity() != request.quantity) {
            String held = name(depth.quantity());
            throw new InputException(request.stream, "its depth is " + held + "; ask for --depth-values " + held);
        }
        return depth;
    }

    /** A copy of a frame's measurements, or else the values of its levels, in the unit that is written. */
    private static Measurements values(Frame frame, DepthRepresentation source, DepthRepresentation written) {
        Measurements own = frame.measurements().orElse(null);
        if (own == null) {
            return new Measurements(frame.width(), frame.height(), written.values(frame));
        }
        double factor = source.unit() == written.unit() ? 1 : source.unit() / written.unit();
        float[] values = new float[own.values().length];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) (factor * own.values()[i]);
        }
        return new Measurements(own.width(), own.height(), values);
    }

    private void checkFits(Measurements map, DepthRepresentation depth) throws InputException {
        for (float value : map.values()) {
            if (value < 0 || value >= Character.MAX_VALUE) {
                throw new InputException(
                        request.stream,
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

    private static byte[] encode(Measurements frame, Kind kind) throws IOException {
        float[] values = frame.values();
        if (kind == Kind.PNG) {
            return png(frame, values);
        }
        for (int i = 0; i < values.length; i++) {
            values[i] = Float.isNaN(values[i]) ? 0 : values[i];
        }
        NumberImage image = new NumberImage(frame.width(), frame.height(), NumberImage.FLOATS, values);
        return kind == Kind.PFM ? Netpbm.write(image) : Npy.write(image);
    }

    private static byte[] png(Measurements frame, float[] values) throws IOException {
        short[] samples = new short[values.length];
        for (int i = 0; i < values.length; i++) {
            samples[i] = (short) DepthErrors.rounded(values[i]);
        }
        BufferedImage image = new BufferedImage(frame.width(), frame.height(), BufferedImage.TYPE_USHORT_GRAY);
        image.getRaster().setDataElements(0, 0, frame.width(), frame.height(), samples);
        return Png.encode(image);
    }

    private static String name(DepthRepresentation.Quantity quantity) {
        return quantity.name().toLowerCase(Locale.ROOT);
    }
}
