package org.mvd265.internal.workflow.decode;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.decode.DecodedPicture;
import org.mvd265.api.media.DepthRepresentation;
import org.mvd265.api.media.Measurements;
import org.mvd265.internal.core.decode.LayerSummary;
import org.mvd265.internal.core.decode.PictureException;
import org.mvd265.internal.core.decode.StreamSummary;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.Outputs;
import org.mvd265.internal.workflow.image.Npy;
import org.mvd265.internal.workflow.video.CodedStream;
import org.mvd265.internal.workflow.video.Size;
import org.mvd265.internal.workflow.video.TrackTimes;

/** Writes one layer's depth as one NPY array of frames, rows and columns, as it comes. A hole is 0. */
public final class DepthStack implements DepthOutput {
    private final OutputStream out;
    private final DepthRequest request;
    private final int frames;
    private final Consumer<String> notes;
    private @Nullable Size size;
    private int written;

    /** The array's header needs the number of frames before the first of them. */
    public DepthStack(OutputStream out, DepthRequest request, int frames, Consumer<String> notes) {
        this.out = out;
        this.request = request;
        this.frames = frames;
        this.notes = notes;
    }

    /** How many pictures of a layer a file shows, by its headers. */
    public static int countFrames(Path stream, int layerId) throws IOException {
        if (stream.equals(Outputs.STANDARD) || !Files.isRegularFile(stream)) {
            throw new IllegalArgumentException("an NPY array starts with its length, so from a pipe it needs --frames");
        }
        try (CodedStream in = CodedStream.open(stream)) {
            try {
                TrackTimes times = in.times();
                int all = StreamSummary.of(in.bytes()).layers().stream()
                        .filter(layer -> layer.layer.layerIdInNuh == layerId)
                        .mapToInt(LayerSummary::pictures)
                        .sum();
                return times == null
                        ? all
                        : (int) IntStream.range(0, all).filter(times::shows).count();
            } catch (PictureException e) {
                throw in.explain(e);
            }
        }
    }

    @Override
    public void write(DecodedPicture picture) throws IOException {
        DepthRepresentation depth = request.representation(picture);
        Measurements map = request.values(picture.frame(), depth, depth, 0);
        Size own = new Size(map.width(), map.height());
        if (size == null) {
            size = own;
            out.write(Npy.stackHeader(frames, map.width(), map.height()));
            notes.accept("an array of " + frames + " frames of " + own + ": " + DepthRequest.describe(depth));
        } else if (!size.equals(own)) {
            throw new InputException(
                    request.stream(), "the size of its depth changes, which one array cannot hold; use -o DIR");
        }
        out.write(Npy.floats(map.values()));
        written++;
    }

    @Override
    public void checkWhole() throws InputException {
        if (written == 0) {
            throw request.noDepth();
        }
        if (written != frames) {
            throw new InputException(
                    request.stream(), "gives " + written + " depth maps, but the array is to have " + frames);
        }
    }

    @Override
    public boolean isUsable() {
        return written > 0 && written == frames;
    }
}
