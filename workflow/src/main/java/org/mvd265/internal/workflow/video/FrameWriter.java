package org.mvd265.internal.workflow.video;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Capture;
import org.mvd265.api.media.Frame;

/** Writes frames to a stream that the caller closes. */
public final class FrameWriter {
    private static final String FULL_RANGE = " XCOLORRANGE=FULL";

    private final OutputStream out;
    private final @Nullable String y4mTags;
    private @Nullable Unpadded shape;
    private byte[] grey = new byte[0];

    private FrameWriter(OutputStream out, @Nullable String y4mTags) {
        this.out = out;
        this.y4mTags = y4mTags;
    }

    /** Raw 4:2:0, as HTM writes it: 10 bits are little-endian pairs, and depth maps get chroma planes of 128. */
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
        write(frame, frame.capture(), 1);
    }

    /** For a picture of so many views side by side. Y4M leaves out their padding, for which raw video has no header. */
    public void write(Frame frame, Capture capture, int eyes) throws IOException {
        if (y4mTags == null) {
            writePlanes(frame);
            writeGreyChroma(frame);
            return;
        }
        if (shape == null) {
            shape = new Unpadded(Layout.of(frame).size(), capture, eyes);
            out.write(header(frame, shape, y4mTags).getBytes(StandardCharsets.US_ASCII));
        }
        out.write("FRAME\n".getBytes(StandardCharsets.US_ASCII));
        if (shape.size().equals(shape.stored())) {
            writePlanes(frame);
        } else {
            out.write(shape.of(frame).data());
        }
    }

    private static String header(Frame frame, Unpadded shape, String tags) {
        Size size = shape.size();
        boolean deep = frame.bitDepth() > 8;
        String samples;
        if (frame.planeCount() == 1) {
            samples = "mono" + tags.replace(FULL_RANGE, "") + FULL_RANGE;
        } else if (size.equals(shape.stored())) {
            samples = (deep ? "420p10" : "420mpeg2") + tags;
        } else {
            samples = (deep ? "444p10" : "444") + tags;
        }
        return Y4mHeader.MAGIC + " W" + size.width() + " H" + size.height() + " C" + samples + "\n";
    }

    private void writePlanes(Frame frame) throws IOException {
        for (int c = 0; c < frame.planeCount(); c++) {
            Planes.write(frame, c, out);
        }
    }

    private void writeGreyChroma(Frame frame) throws IOException {
        if (frame.planeCount() > 1) {
            return;
        }
        if (grey.length != frame.plane(0).length / 2) {
            grey = new byte[frame.plane(0).length / 2];
            Arrays.fill(grey, (byte) 128);
        }
        out.write(grey);
    }
}
