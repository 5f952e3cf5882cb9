package org.mvd265.internal.workflow.decode;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.decode.DecodedAccessUnit;
import org.mvd265.api.decode.DecodedPicture;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.workflow.file.OutputException;
import org.mvd265.internal.workflow.file.Outputs;
import org.mvd265.internal.workflow.video.Colour;
import org.mvd265.internal.workflow.video.Display;
import org.mvd265.internal.workflow.video.FieldOrder;
import org.mvd265.internal.workflow.video.FrameWriter;
import org.mvd265.internal.workflow.video.Layout;
import org.mvd265.internal.workflow.video.Ratio;
import org.mvd265.internal.workflow.video.TrackTimes;

/** One video file per layer, each started when its first picture comes. */
public final class LayerFiles {
    /** For a Y4M header, where the stream gives no rate. */
    private static final Ratio DEFAULT_RATE = new Ratio(30, 1);

    private final Outputs outputs;
    private final Path folder;
    private final Format format;
    private final @Nullable TrackTimes times;
    private final @Nullable DepthOutput depthFiles;
    private final Map<Integer, Track> tracks = new HashMap<>();

    /** The kinds of file, each named by its extension. */
    public enum Format {
        YUV,
        Y4M
    }

    private record Track(Path path, FrameWriter writer, Layout layout) {}

    /**
     * The folder may be {@link Outputs#STANDARD}, for one layer. The times are a container's, if there is one. Depth
     * goes to {@code depthFiles} if they are given.
     */
    public LayerFiles(
            Outputs outputs, Path folder, Format format, @Nullable TrackTimes times, @Nullable DepthOutput depthFiles) {
        this.depthFiles = depthFiles;
        this.times = times;
        this.outputs = outputs;
        this.folder = folder;
        this.format = format;
    }

    public void write(DecodedAccessUnit unit) throws IOException {
        for (DecodedPicture picture : unit.pictures()) {
            if (depthFiles != null && picture.isDepth()) {
                depthFiles.write(picture);
                continue;
            }
            Frame frame = picture.frame();
            Track track = tracks.get(picture.layer());
            if (track == null) {
                track = start(unit, picture);
                tracks.put(picture.layer(), track);
            }
            if (format == Format.Y4M && !Layout.of(frame).equals(track.layout)) {
                throw new OutputException(
                        track.path, "the picture size or bit depth changes, which Y4M cannot hold; use --format yuv");
            }
            track.writer.write(frame);
        }
    }

    private Track start(DecodedAccessUnit unit, DecodedPicture picture) throws IOException {
        String name = "layer_" + picture.layer() + "." + format.name().toLowerCase(Locale.ROOT);
        Path path = folder.equals(Outputs.STANDARD) ? folder : folder.resolve(name);
        OutputStream out = outputs.create(path);
        Ratio stated = unit.frameRate().map(LayerFiles::ratio).orElse(null);
        Ratio rate = Objects.requireNonNullElse(times == null ? stated : times.rate(stated), DEFAULT_RATE);
        Display display = new Display(
                rate,
                unit.sampleAspect().map(LayerFiles::ratio).orElse(null),
                unit.fullRange(),
                Colour.UNSTATED,
                unit.interlacedSource() ? FieldOrder.OTHER : FieldOrder.PROGRESSIVE);
        FrameWriter writer = format == Format.Y4M ? FrameWriter.y4m(out, rate, display) : FrameWriter.raw(out);
        return new Track(path, writer, Layout.of(picture.frame()));
    }

    private static Ratio ratio(DecodedAccessUnit.Fraction fraction) {
        return new Ratio(fraction.numerator(), fraction.denominator());
    }
}
