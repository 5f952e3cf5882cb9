package org.mvd265.internal.workflow.chunk;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.Capture;
import org.mvd265.api.media.Frame;
import org.mvd265.api.media.Measurements;
import org.mvd265.internal.core.header.CaptureSei;
import org.mvd265.internal.core.measured.MeasurementSei;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.clip.ClipFormat;
import org.mvd265.internal.workflow.video.Planes;

/** The next frames of a clip, as a clip of their own. It keeps a checksum of all that was read through it. */
final class ClipPart implements Clip {
    private final Clip whole;
    private final int start;
    private final int limit;
    private final boolean ownsWhole;
    private final CRC32C checksum = new CRC32C();
    private final CRC32C withoutCaptures = new CRC32C();
    private final CRC32C withoutMeasurements = new CRC32C();
    private final OutputStream allSums = new CheckedOutputStream(
            new CheckedOutputStream(
                    new CheckedOutputStream(OutputStream.nullOutputStream(), checksum), withoutCaptures),
            withoutMeasurements);
    private final List<Camera> cameras;
    private @Nullable InputAu first;
    private int count;
    private boolean resizesMeasurements;
    private boolean keepsPadding;

    /** At most {@code limit} frames of a clip, whose next frame is {@code start}. */
    ClipPart(Clip whole, int start, int limit) throws IOException {
        this(whole, start, limit, false);
    }

    private ClipPart(Clip whole, int start, int limit, boolean ownsWhole) throws IOException {
        this.whole = whole;
        this.start = start;
        this.limit = limit;
        this.ownsWhole = ownsWhole;
        first = whole.next();
        cameras = first == null ? List.of() : first.cameras();
    }

    @Override
    public void recycle(InputAu au) {
        whole.recycle(au);
    }

    /** From now on, measurements come at the size of their pictures. The checksum stays that of the source's. */
    void resizeMeasurements() {
        resizesMeasurements = true;
    }

    /** From now on, what was added to make a size even counts as part of the picture. */
    void keepPadding() {
        keepsPadding = true;
    }

    boolean isEmpty() {
        return first == null && count == 0;
    }

    /** Reads whatever is left, and returns the checksum of the samples, measurements, captures and cameras. */
    int finish() throws IOException {
        InputAu au = next();
        while (au != null) {
            au = next();
        }
        return (int) checksum.getValue();
    }

    /** The same of only as much as the encoder that left a mark took from its input. */
    int finishAs(String mark) throws IOException {
        int all = finish();
        if (Recipe.ignoresMeasurements(mark)) {
            return (int) withoutMeasurements.getValue();
        }
        return Recipe.ignoresCaptures(mark) ? (int) withoutCaptures.getValue() : all;
    }

    @Override
    public ClipFormat format() {
        int frames = whole.format().frames();
        return whole.format().withFrames(frames < 0 ? frames : Math.min(limit, frames - start));
    }

    @Override
    public void requireAllDepth() throws IOException {
        whole.requireAllDepth();
    }

    @Override
    public List<Camera> cameras() {
        return cameras;
    }

    @Override
    public List<Path> files() {
        return whole.files();
    }

    @Override
    public ClipPart reopen(int frame) throws IOException {
        Clip again = whole.reopen(start + frame);
        try {
            return new ClipPart(again, 0, limit - frame, true);
        } catch (IOException e) {
            again.close();
            throw e;
        }
    }

    @Override
    public @Nullable InputAu next() throws IOException {
        InputAu au = count == 0 ? first : count < limit ? whole.next() : null;
        first = null;
        if (au != null) {
            count++;
            add(au);
            if (resizesMeasurements) {
                au.layers().forEach(ClipPart::resize);
            }
            if (keepsPadding) {
                au.layers().forEach(ClipPart::forgetPadding);
            }
        }
        return au;
    }

    private static void resize(Frame frame) {
        frame.measurements().ifPresent(own -> frame.setMeasurements(own.resized(frame.width(), frame.height())));
    }

    private static void forgetPadding(Frame frame) {
        frame.setCapture(Capture.NONE.withTime(frame.capture().time()));
    }

    private void add(InputAu au) throws IOException {
        for (Frame frame : au.layers()) {
            for (int c = 0; c < frame.planeCount(); c++) {
                Planes.write(frame, c, allSums);
            }
            frame.measurements().ifPresent(this::add);
            if (!frame.capture().equals(Capture.NONE)) {
                checksum.update(CaptureSei.write(frame.capture()).payload);
            }
        }
        ByteBuffer numbers = ByteBuffer.allocate(5 * Double.BYTES);
        for (Camera camera : au.cameras()) {
            numbers.clear().putDouble(camera.focalLength()).putDouble(camera.position());
            numbers.putDouble(camera.principalPoint()).putDouble(camera.zNear()).putDouble(camera.zFar());
            allSums.write(numbers.array());
        }
    }

    private void add(Measurements measurements) {
        byte[] bytes = ByteBuffer.allocate(2 * Integer.BYTES)
                .putInt(measurements.width())
                .putInt(MeasurementSei.checksum(measurements.values()))
                .array();
        checksum.update(bytes);
        withoutCaptures.update(bytes);
    }

    @Override
    public void close() throws IOException {
        if (ownsWhole) {
            whole.close();
        }
    }
}
