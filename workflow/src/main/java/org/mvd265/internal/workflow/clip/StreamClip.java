package org.mvd265.internal.workflow.clip;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.DepthRepresentation;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.decode.DecodeOptions;
import org.mvd265.internal.core.decode.OutputPicture;
import org.mvd265.internal.core.decode.OutputUnit;
import org.mvd265.internal.core.header.Sps;
import org.mvd265.internal.core.render.CodingUnitOverlay;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.video.DecodedStream;
import org.mvd265.internal.workflow.video.Display;
import org.mvd265.internal.workflow.video.Size;
import org.mvd265.internal.workflow.video.VideoReader;

/** A coded stream as a clip, with the cameras that its parameters imply. */
public final class StreamClip implements Clip {
    /** So far that no depth moves a sample between views. It stands in where a stream needs no cameras. */
    private static final double VERY_FAR = 1e9;

    final DecodedStream source;
    private final Path path;
    private final StreamDepth depth;
    private final ClipFormat format;
    private final List<Camera> firstCameras;
    private OutputUnit current;
    private int number = -1;

    private StreamClip(Path path, DecodedStream source) throws IOException {
        this.path = path;
        this.source = source;
        OutputUnit first = source.first();
        current = first;
        boolean moving = first.baseSets().vps().views.stream().anyMatch(view -> view.cpInSliceSegmentHeaderFlag);
        depth = new StreamDepth(path, first, moving);
        format = formatOf(first, moving);
        check(first, 0);
        firstCameras = camerasOf(first);
    }

    /** Opens a file, or standard input for {@code -}, and decodes its first access unit. */
    public static StreamClip open(Path path, DecodeOptions options) throws IOException {
        DecodedStream source = DecodedStream.open(path, options);
        try {
            return new StreamClip(path, source);
        } catch (IOException | RuntimeException e) {
            source.close();
            throw e;
        }
    }

    @Override
    public Presentation presentation() {
        return Presentation.of(source.timeline(), source.extras(), new ClipSpec());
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
    public @Nullable InputAu next() throws IOException {
        OutputUnit unit = source.next();
        if (unit == null) {
            return null;
        }
        check(unit, ++number);
        current = unit;
        boolean holes = unit.pictures().stream()
                .flatMap(layer -> layer.depthRepresentation().stream())
                .anyMatch(DepthRepresentation::holes);
        List<Frame> layers = new ArrayList<>();
        for (OutputPicture picture : unit.pictures()) {
            layers.add(depth.frame(picture, number));
        }
        return new InputAu(layers, camerasOf(unit), holes, Map.of());
    }

    /** For each layer of the access unit that {@link #next} has just returned. */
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
        source.close();
    }

    private ClipFormat formatOf(OutputUnit unit, boolean moving) {
        Display display = source.display();
        Sps sps = unit.pictures().get(0).sps();
        int views =
                (int) unit.pictures().stream().filter(layer -> !layer.isDepth()).count();
        return new ClipFormat(
                new Size(sps.croppedWidth(), sps.croppedHeight()),
                sps.bitDepth(),
                views,
                views < unit.pictures().size(),
                Objects.requireNonNullElse(display.rate(), Presentation.DEFAULT_RATE),
                display,
                VideoReader.UNKNOWN,
                moving,
                depth.common);
    }

    private void check(OutputUnit unit, int frame) throws InputException {
        List<OutputPicture> layers = unit.pictures();
        boolean fits = layers.size() == format.layers();
        for (int i = 0; fits && i < layers.size(); i++) {
            Sps sps = layers.get(i).sps();
            fits = layers.get(i).isDepth() == format.isDepth(i)
                    && (format.isDepth(i) || (sps.hasChroma() && sps.bitDepth() == format.bitDepth()))
                    && format.size().equals(new Size(sps.croppedWidth(), sps.croppedHeight()));
        }
        if (!fits) {
            // Where the stream is damaged, the decoder's own account of it says more.
            OutputUnit later = unit;
            while (later != null && later.pictures().size() < format.layers()) {
                later = source.next();
            }
            throw new InputException(
                    path,
                    "frame " + frame + " does not have " + format.layers() + " layers of " + format.size()
                            + (format.hasDepth()
                                    ? ", texture and depth in turn"
                                    : ", all 4:2:0 of " + format.bitDepth() + " bits"));
        }
    }

    private List<Camera> camerasOf(OutputUnit unit) throws InputException {
        List<OutputPicture> textures =
                unit.pictures().stream().filter(layer -> !layer.isDepth()).toList();
        if (!format.hasDepth() || format.views() == 1) {
            return textures.stream()
                    .map(layer -> new Camera(1, layer.rightwards(), 0, VERY_FAR, Double.POSITIVE_INFINITY))
                    .toList();
        }
        if (textures.stream().anyMatch(layer -> layer.camera().isEmpty())) {
            throw new InputException(path, "has a view without camera parameters, which rendering needs");
        }
        return depth.cameras(
                unit,
                textures.stream().map(layer -> layer.camera().orElseThrow()).toList());
    }
}
