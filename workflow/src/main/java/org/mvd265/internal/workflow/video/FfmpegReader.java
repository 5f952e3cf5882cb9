package org.mvd265.internal.workflow.video;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.file.InputException;

/**
 * A coded file, decoded by the {@code ffmpeg} program. That hands over the samples as they are, so depth keeps its
 * range and precision, and conversion is the same as for every other source.
 */
final class FfmpegReader extends Y4mReader {
    private static final String LOSSLESS = "format=gray|gray10le|gray12le|gray16le|yuvj420p|yuvj422p|yuvj444p"
            + "|yuv420p|yuv420p10le|yuv420p12le|yuv420p16le|yuv422p|yuv422p10le|yuv422p12le|yuv422p16le"
            + "|yuv444p|yuv444p10le|yuv444p12le|yuv444p16le";

    private final FfmpegProbe probe;
    private final int view;
    private final Ffmpeg.Running running;

    private FfmpegReader(Path file, InputStream in, FfmpegProbe probe, int view, Ffmpeg.Running running)
            throws IOException {
        super(file.toString(), in, completed(Y4mHeader.read(file.toString(), in), probe));

        this.probe = probe;
        this.view = view;
        this.running = running;
    }

    /** The view is 0, or 1 for the second of MV-HEVC. */
    static VideoReader open(Path file, FfmpegProbe probe, Role role, int view, Consumer<String> notes)
            throws IOException {
        if (role.depth() && probe.video.pixels().matches(".*f(16|32).*")) {
            throw new InputException(file, "holds floats, which ffmpeg would clip; give them as PFM, NPY or EXR files");
        }
        Ffmpeg.Running running = start(file, probe, role, view);
        try {
            InputStream in = new BufferedInputStream(running.output());
            in.mark(1);
            if (in.read() < 0) {
                // A version that knows no views complains of our arguments, which would only mislead.
                String reason = view == 0 ? ": " + running.await().lastLine() : advice(view);
                throw new InputException(file, "ffmpeg cannot decode it" + reason);
            }
            in.reset();
            notes.accept(file + ": " + probe.video.codec() + " video (" + probe.video.pixels() + ")"
                    + (probe.isOneOfSeveral ? " of track " + probe.video.index() : "") + ", decoded by ffmpeg");
            if (probe.startsWithinGroup) {
                notes.accept(file + ": it starts within a group of pictures, and is read from its first whole one");
            }

            return new FfmpegReader(file, in, probe, view, running);
        } catch (IOException e) {
            running.close();
            throw e;
        }
    }

    private static String advice(int view) {
        return view == 0
                ? ""
                : "; its second view needs FFmpeg 7.1 or later, and a file that has kept that view's"
                        + " headers; --packing none takes the base view alone";
    }

    private static Ffmpeg.Running start(Path file, FfmpegProbe probe, Role role, int view) throws IOException {
        return Ffmpeg.start(
                "-v",
                "repeat+error",
                probe.startsWithinGroup ? probe.tolerance() : "-xerror",
                // Y4M has a steady rate, at which two real stamps may round to one. These are made up instead.
                probe.timeline == null ? List.of() : List.of("-r", probe.timeline.rate()),
                Ffmpeg.input(file),
                view == 0 ? probe.video.map() : List.of("-map", "0:" + probe.video.index() + ":vidx:" + view),
                "-fps_mode",
                "passthrough",
                "-vf",
                probe.leadIn() + probe.cropFilter() + (isRgb(probe) ? rgbFilter(probe.video.pixels()) : LOSSLESS),
                // Pictures that change their size are scaled to the first one's, and a blend of near and far is no
                // depth.
                role.depth() ? List.of("-sws_flags", "neighbor") : List.of(),
                "-strict",
                "-1",
                "-f",
                "yuv4mpegpipe",
                "-");
    }

    private static boolean isRgb(FfmpegProbe probe) {
        return probe.video.pixels().matches(".*(rgb|bgr|gbr|pal8).*");
    }

    /** Y4M has no RGB, so the planes travel under the name of 4:4:4. */
    private static String rgbFilter(String pixels) {
        boolean wide = pixels.matches(".*(48|64|p9|p1\\d|rgb10|bgr10|f32).*");
        return wide ? "format=gbrp16le,mergeplanes=0x000102:yuv444p16le" : "format=gbrp,mergeplanes=0x000102:yuv444p";
    }

    /** Adds what Y4M has no tags for. */
    private static Y4mHeader completed(Y4mHeader header, FfmpegProbe probe) {
        Layout layout = header.layout();
        Display display = header.display()
                .withColour(probe.colour)
                .withFields(header.display().fields().unless(probe.entry));
        return isRgb(probe)
                ? new Y4mHeader(
                        new Layout(layout.size(), Sampling.GBR, layout.bitDepth()),
                        display.convertedFromRgb(),
                        header.bytes())
                : new Y4mHeader(layout, display, header.bytes());
    }

    @Override
    public @Nullable Timeline timeline() {
        return probe.timeline != null ? probe.timeline : super.timeline();
    }

    @Override
    public Extras extras() {
        return probe.extras;
    }

    @Override
    public RangeTag rangeTag() {
        return isRgb(probe) ? RangeTag.NONE : probe.rangeTag;
    }

    /** ffmpeg ends a truncated file with status 0, so any error that it prints counts. */
    @Override
    boolean startFrame(int frame) throws IOException {
        if (super.startFrame(frame)) {
            return true;
        }
        Ffmpeg.Result result = running.await();
        Optional<String> error = result.log()
                .lines()
                .filter(line -> !probe.isStartUpMessage(line))
                .reduce((earlier, later) -> later);
        if (!result.succeeded() || error.isPresent()) {
            throw new InputException(
                    name,
                    "ffmpeg failed after " + frame + " frames: " + error.orElseGet(result::lastLine) + advice(view));
        }
        return false;
    }

    @Override
    public void close() throws IOException {
        running.close();
    }
}
