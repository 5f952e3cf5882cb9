package org.mvd265.internal.host.io.video;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Frame;

/** Writes frames to a stream that the caller closes. */
public final class FrameWriter {
    private final OutputStream out;
    private final @Nullable Ratio y4mRate;
    private boolean started;
    private byte[] grey = new byte[0];

    private FrameWriter(OutputStream out, @Nullable Ratio y4mRate) {
        this.out = out;
        this.y4mRate = y4mRate;
    }

    /** Raw 4:2:0, as HTM writes it: depth maps get chroma planes of 128. */
    public static FrameWriter raw(OutputStream out) {
        return new FrameWriter(out, null);
    }

    /** Y4M: 4:2:0 for texture, and {@code Cmono} for depth. */
    public static FrameWriter y4m(OutputStream out, Ratio rate) {
        return new FrameWriter(out, rate);
    }

    public void write(Frame frame) throws IOException {
        boolean depth = frame.planeCount() == 1;
        if (y4mRate != null) {
            String header = Y4mHeader.MAGIC + " W" + frame.width() + " H" + frame.height() + " F" + y4mRate.numerator()
                    + ":" + y4mRate.denominator() + " Ip " + (depth ? "Cmono XCOLORRANGE=FULL\n" : "C420mpeg2\n");
            out.write(((started ? "" : header) + "FRAME\n").getBytes(StandardCharsets.US_ASCII));
            started = true;
        }
        for (int c = 0; c < frame.planeCount(); c++) {
            out.write(frame.plane(c));
        }
        if (depth && y4mRate == null) {
            if (grey.length != frame.plane(0).length / 2) {
                grey = new byte[frame.plane(0).length / 2];
                Arrays.fill(grey, (byte) 128);
            }
            out.write(grey);
        }
    }
}
