package org.mvd265.internal.workflow.chunk;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.Capture;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.header.CaptureSei;
import org.mvd265.internal.core.measured.MeasurementSei;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.clip.ClipFormat;

/** The next frames of a clip, as a clip of their own. It keeps a checksum of all that was read through it. */
final class ClipPart implements Clip {
    private final Clip whole;
    private final int start;
    private final int limit;
    private final boolean ownsWhole;
    private final boolean measured;
    private final CRC32C checksum = new CRC32C();
    private final List<Camera> cameras;
    private @Nullable InputAu first;
    private int count;

    /**
     * At most {@code limit} frames of a clip, whose next frame is {@code start}. Measurements count only
     * for a stream that is {@code measured}, and so carries them.
     */
    ClipPart(Clip whole, int start, int limit, boolean measured) throws IOException {
        this(whole, start, limit, measured, false);
    }

    private ClipPart(Clip whole, int start, int limit, boolean measured, boolean ownsWhole) throws IOException {
        this.measured = measured;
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

    boolean isEmpty() {
        return first == null && count == 0;
    }

    /** Reads whatever is left, and returns the checksum of the samples and cameras. */
    int finish() throws IOException {
        InputAu au = next();
        while (au != null) {
            au = next();
        }
        return (int) checksum.getValue();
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
            return new ClipPart(again, 0, limit - frame, measured, true);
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
        }
        return au;
    }

    private void add(InputAu au) {
        for (Frame frame : au.layers()) {
            for (int c = 0; c < frame.planeCount(); c++) {
                checksum.update(frame.plane(c));
            }
            if (!frame.capture().equals(Capture.NONE)) {
                checksum.update(CaptureSei.write(frame.capture()).payload);
            }
            if (measured) {
                frame.measurements()
                        .ifPresent(own -> checksum.update(ByteBuffer.allocate(2 * Integer.BYTES)
                                .putInt(own.width())
                                .putInt(MeasurementSei.checksum(own.values()))
                                .flip()));
            }
        }
        ByteBuffer numbers = ByteBuffer.allocate(5 * Double.BYTES);
        for (Camera camera : au.cameras()) {
            numbers.clear().putDouble(camera.focalLength()).putDouble(camera.position());
            numbers.putDouble(camera.principalPoint()).putDouble(camera.zNear()).putDouble(camera.zFar());
            checksum.update(numbers.flip());
        }
    }

    @Override
    public void close() throws IOException {
        if (ownsWhole) {
            whole.close();
        }
    }
}
