package org.mvd265.internal.workflow.video;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Frame;

/** Writes frames to a stream that the caller closes. */
public final class FrameWriter {
    private static final String FULL_RANGE = " XCOLORRANGE=FULL";

    private final OutputStream out;
    private final @Nullable String y4mTags;
    private boolean started;
    private byte[] grey = new byte[0];

    private FrameWriter(OutputStream out, @Nullable String y4mTags) {
        this.out = out;
        this.y4mTags = y4mTags;
    }

    /** Raw 4:2:0, as HTM writes it: depth maps get chroma planes of 128. */
    public static FrameWriter raw(OutputStream out) {
        return new FrameWriter(out, null);
    }

    /** Y4M: 4:2:0 for texture, and {@code Cmono} for depth. */
    public static FrameWriter y4m(OutputStream out, Ratio rate) {
        return y4m(out, rate, Display.UNSTATED);
    }

    /** Y4M that also carries a source's sample aspect, range and field order. */
    public static FrameWriter y4m(OutputStream out, Ratio rate, Display display) {
        String aspect = display.sampleAspect() == null ? "" : tag('A', display.sampleAspect());
        return new FrameWriter(
                out,
                tag('F', rate) + " I" + display.fields().letter + aspect + (display.fullRange() ? FULL_RANGE : ""));
    }

    private static String tag(char name, Ratio value) {
        return " " + name + value.numerator() + ":" + value.denominator();
    }

    public void write(Frame frame) throws IOException {
        boolean depth = frame.planeCount() == 1;
        if (y4mTags != null) {
            String tags = depth ? " Cmono" + y4mTags.replace(FULL_RANGE, "") + FULL_RANGE : " C420mpeg2" + y4mTags;
            String header = Y4mHeader.MAGIC + " W" + frame.width() + " H" + frame.height() + tags + "\n";
            out.write(((started ? "" : header) + "FRAME\n").getBytes(StandardCharsets.US_ASCII));
            started = true;
        }
        for (int c = 0; c < frame.planeCount(); c++) {
            out.write(frame.plane(c));
        }
        if (depth && y4mTags == null) {
            if (grey.length != frame.plane(0).length / 2) {
                grey = new byte[frame.plane(0).length / 2];
                Arrays.fill(grey, (byte) 128);
            }
            out.write(grey);
        }
    }
}
