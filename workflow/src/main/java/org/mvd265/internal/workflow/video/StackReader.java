package org.mvd265.internal.workflow.video;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.Limits;
import org.mvd265.internal.workflow.image.NpyHeader;

/** One NPY array of depth maps, read a frame at a time. */
final class StackReader implements VideoReader {
    private final String name;
    private final InputStream in;
    private final NpyHeader header;
    private final byte[] frame;
    private final int wholeFrames;
    private int position;

    /** The length is negative for a pipe. */
    StackReader(String name, InputStream in, long length) throws IOException {
        this.name = name;
        this.in = in;
        header = NpyHeader.read(name, in);
        if (header.byColumns()) {
            throw new InputException(
                    name, "is in Fortran's order, which mixes its frames; save numpy.ascontiguousarray() of it");
        }
        Limits.checkSize(name, header.width(), header.height(), 1, 1);
        frame = new byte[header.width() * header.height() * header.sampleBytes()];
        wholeFrames = length < 0
                ? header.frames()
                : (int) Math.min(header.frames(), (length - header.bytes()) / frame.length);
    }

    @Override
    public Layout layout() {
        return new Layout(new Size(header.width(), header.height()), Sampling.MONO, header.bits());
    }

    @Override
    public Display display() {
        return Display.UNSTATED;
    }

    @Override
    public int frames() {
        return wholeFrames;
    }

    @Override
    public @Nullable String damage() {
        return wholeFrames == header.frames() ? null : cutShort(wholeFrames);
    }

    private String cutShort(int number) {
        return "the array has " + header.frames() + " frames, but is cut short in frame " + number;
    }

    @Override
    public @Nullable Raster next() throws IOException {
        return skip() ? Raster.of(header.frame(ByteBuffer.wrap(frame))) : null;
    }

    @Override
    public boolean skip() throws IOException {
        if (position == wholeFrames) {
            return false;
        }
        if (in.readNBytes(frame, 0, frame.length) < frame.length) {
            throw new InputException(name, cutShort(position));
        }
        position++;
        return true;
    }

    @Override
    public void close() {}
}
