package org.mvd265.internal.workflow.render;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Camera;
import org.mvd265.internal.core.decode.DecodeOptions;
import org.mvd265.internal.core.decode.OutputPicture;
import org.mvd265.internal.core.decode.OutputUnit;
import org.mvd265.internal.core.decode.StreamDecoder;
import org.mvd265.internal.core.header.Sps;
import org.mvd265.internal.core.header.Vui;
import org.mvd265.internal.core.render.CodingUnitOverlay;
import org.mvd265.internal.host.lookahead.Instant;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.clip.ClipFormat;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.Outputs;
import org.mvd265.internal.workflow.video.Display;
import org.mvd265.internal.workflow.video.Ratio;
import org.mvd265.internal.workflow.video.Size;
import org.mvd265.internal.workflow.video.VideoReader;

/** A coded stream as a clip, with the cameras that its parameters imply. */
public final class StreamClip implements Clip {
    private static final Ratio DEFAULT_RATE = new Ratio(30, 1);

    /** So far that no depth moves a sample between views. It stands in where a stream needs no cameras. */
    private static final double VERY_FAR = 1e9;

    private final Path path;
    private final InputStream in;
    private final StreamDecoder decoder;
    private final ClipFormat format;
    private final List<Camera> firstCameras;
    private OutputUnit current;
    private int number = -1;

    private StreamClip(Path path, InputStream in, StreamDecoder decoder) throws IOException {
        this.path = path;
        this.in = in;
        this.decoder = decoder;
        OutputUnit first = decode();
        if (first == null) {
            throw new InputException(path, "holds no pictures");
        }
        current = first;
        format = formatOf(first);
        check(first, 0);
        firstCameras = camerasOf(first);
    }

    /** Opens a file, or standard input for {@code -}, and decodes its first instant. */
    public static StreamClip open(Path path, DecodeOptions options) throws IOException {
        InputStream in;
        try {
            in = path.equals(Outputs.STANDARD) ? System.in : Files.newInputStream(path);
        } catch (IOException e) {
            throw new InputException(path, e);
        }
        StreamDecoder decoder = new StreamDecoder(in, options);
        try {
            return new StreamClip(path, in, decoder);
        } catch (IOException | RuntimeException e) {
            decoder.close();
            in.close();
            throw e;
        }
    }

    @Override
    public ClipFormat format() {
        return format;
    }

    @Override
    public List<Camera> cameras() {
        return firstCameras;
    }

    @Override
    public List<Path> files() {
        return List.of(path);
    }

    @Override
    public @Nullable Instant next() throws IOException {
        OutputUnit unit = number < 0 ? current : decode();
        if (unit == null) {
            return null;
        }
        check(unit, ++number);
        current = unit;
        return new Instant(unit.pictures().stream().map(OutputPicture::toFrame).toList(), camerasOf(unit));
    }

    /** For each layer of the instant that {@link #next} has just returned. */
    public List<CodingUnitOverlay> overlays() {
        return current.pictures().stream()
                .map(layer -> new CodingUnitOverlay(
                        layer.picture().blocks,
                        layer.sps().conformanceWindow.left() << layer.sps().chromaFormatIdc,
                        layer.sps().conformanceWindow.top() << layer.sps().chromaFormatIdc))
                .toList();
    }

    @Override
    public void close() throws IOException {
        decoder.close();
        in.close();
    }

    private @Nullable OutputUnit decode() throws InputException {
        try {
            return decoder.next();
        } catch (IOException e) {
            throw new InputException(path, e);
        }
    }

    private static ClipFormat formatOf(OutputUnit unit) {
        Sps sps = unit.pictures().get(0).sps();
        Vui vui = unit.vui();
        int views =
                (int) unit.pictures().stream().filter(layer -> !layer.isDepth()).count();
        Ratio rate = ratio(vui.timing.timeScale, vui.timing.numUnitsInTick);
        return new ClipFormat(
                new Size(sps.croppedWidth(), sps.croppedHeight()),
                views,
                views < unit.pictures().size(),
                Objects.requireNonNullElse(rate, DEFAULT_RATE),
                new Display(rate, ratio(vui.sarWidth, vui.sarHeight), vui.videoFullRangeFlag),
                VideoReader.UNKNOWN,
                true);
    }

    private static @Nullable Ratio ratio(int numerator, int denominator) {
        return numerator > 0 && denominator > 0 ? new Ratio(numerator, denominator) : null;
    }

    private void check(OutputUnit unit, int frame) throws InputException {
        List<OutputPicture> layers = unit.pictures();
        boolean fits = layers.size() == format.layers();
        for (int i = 0; fits && i < layers.size(); i++) {
            Sps sps = layers.get(i).sps();
            fits = layers.get(i).isDepth() == format.isDepth(i)
                    && (format.isDepth(i) || sps.hasChroma())
                    && format.size().equals(new Size(sps.croppedWidth(), sps.croppedHeight()));
        }
        if (!fits) {
            // Where the stream is damaged, the decoder's own account of it says more.
            OutputUnit later = unit;
            while (later != null && later.pictures().size() < format.layers()) {
                later = decode();
            }
            throw new InputException(
                    path,
                    "frame " + frame + " does not have " + format.layers() + " layers of " + format.size()
                            + (format.hasDepth() ? ", texture and depth in turn" : ", all 4:2:0"));
        }
    }

    private List<Camera> camerasOf(OutputUnit unit) throws InputException {
        List<OutputPicture> textures =
                unit.pictures().stream().filter(layer -> !layer.isDepth()).toList();
        if (!format.hasDepth() || format.views() == 1) {
            return textures.stream()
                    .map(layer -> new Camera(1, layer.picture().viewId, 0, VERY_FAR, Double.POSITIVE_INFINITY))
                    .toList();
        }
        if (textures.stream().anyMatch(layer -> layer.camera().isEmpty())) {
            throw new InputException(path, "has a view without camera parameters, which rendering needs");
        }
        return textures.stream().map(layer -> layer.camera().orElseThrow()).toList();
    }
}
