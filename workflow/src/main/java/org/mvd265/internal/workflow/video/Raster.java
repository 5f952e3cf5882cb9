package org.mvd265.internal.workflow.video;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.picture.Samples;
import org.mvd265.internal.workflow.image.NumberImage;

/** One source picture, from which textures and depth maps are cut. */
public final class Raster {
    private static final VarHandle PAIRS = MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);

    private final Layout layout;
    private final byte[] data;
    private final boolean wide;
    /** The time in its file's name. */
    @Nullable
    BigDecimal time;

    Raster(Layout layout) {
        this.layout = layout;
        data = new byte[layout.bytes()];
        wide = layout.bytesPerSample() == 2;
    }

    static Raster of(NumberImage image) {
        Raster raster = new Raster(new Layout(new Size(image.width(), image.height()), Sampling.MONO, image.bits()));
        if (raster.layout.hasFloats()) {
            ByteBuffer.wrap(raster.data).asFloatBuffer().put(image.values());
            return raster;
        }
        for (int i = 0; i < image.values().length; i++) {
            raster.set(0, i % image.width(), i / image.width(), (int) image.values()[i]);
        }
        return raster;
    }

    /** Fills a frame of its own layout. */
    void copyTo(Frame frame) {
        for (int c = 0; c < frame.planeCount(); c++) {
            copy(c, frame, 0, 0);
        }
    }

    /** Takes the samples of a frame of its own layout. */
    void fill(Frame frame) {
        for (int c = 0; c < frame.planeCount(); c++) {
            Planes.get(frame, c, data, layout.planeOffset(c) * layout.bytesPerSample());
        }
    }

    public Layout layout() {
        return layout;
    }

    public @Nullable BigDecimal time() {
        return time;
    }

    byte[] data() {
        return data;
    }

    /** Fills a 4:2:0 frame from the region at an even position. RGB becomes BT.709 in limited range. */
    public void toTexture(Frame frame, int left, int top, boolean fullRange) {
        // Deeper samples come to 8 bits here only to match kept work, in which every range was simply shifted.
        boolean shifts = frame.bitDepth() == 8;
        if (layout.sampling() == Sampling.GBR) {
            int white = shifts ? 255 << bitDepth() - 8 : Samples.max(bitDepth());
            RgbConverter.convert(this, white, frame, left, top);
            return;
        }
        for (int c = 0; c < 3; c++) {
            int shift = c == 0 ? 0 : 1;
            if (c >= layout.sampling().planes) {
                Samples.fill(frame, c, 0, Samples.count(frame, c), 1 << frame.bitDepth() - 1);
            } else if (bitDepth() == frame.bitDepth() && (c == 0 || layout.sampling() == Sampling.YUV420)) {
                copy(c, frame, left >> shift, top >> shift);
            } else {
                resample(c, frame, left, top, new BitScale(bitDepth(), frame.bitDepth(), fullRange && !shifts, c, 4));
            }
        }
    }

    /** A sample that is too large for the bit depth, as pairs of bytes can be; 0 if there is none. */
    public int excessiveSample() {
        int highs = 0;
        for (int i = 0; wide && i < data.length / 2; i++) {
            highs |= (short) PAIRS.get(data, 2 * i);
        }
        return (highs & 0xffff) >> bitDepth() == 0
                ? 0
                : IntStream.range(0, data.length / 2).map(this::at).max().orElseThrow();
    }

    /** Fills a depth map from the region's luma, if that has 8 bits and needs no conversion. Returns whether it did. */
    public boolean copyLuma(Frame frame, int left, int top) {
        boolean plain = layout.bitDepth() == 8 && layout.sampling() != Sampling.GBR;
        if (plain) {
            copy(0, frame, left, top);
        }
        return plain;
    }

    /** The region's luma, grey levels or floats, row by row. */
    public float[] values(Size region, int left, int top) {
        float[] values = new float[region.samples()];
        FloatBuffer floats = layout.hasFloats() ? ByteBuffer.wrap(data).asFloatBuffer() : null;
        boolean rgb = layout.sampling() == Sampling.GBR;
        int plane = layout.size().samples();
        for (int y = top, to = 0; y < top + region.height(); y++, to += region.width()) {
            if (floats != null) {
                floats.get(y * layout.planeWidth(0) + left, values, to, region.width());
                continue;
            }
            int first = rowStart(0, y) + left;
            for (int x = 0, at = first; x < region.width(); x++, at++) {
                values[to + x] = rgb ? 2 * at(at) + at(at + plane) + at(at + 2 * plane) + 2 >> 2 : at(at);
            }
        }
        return values;
    }

    /** Whether a region is in colour, beyond the noise that lossy coding adds to grey. Constant chroma is a filler. */
    public boolean isColoured(Size region, int left, int top) {
        Sampling sampling = layout.sampling();
        if (sampling.planes == 1) {
            return false;
        }
        long spread = 0;
        boolean constant = sampling != Sampling.GBR;
        for (int y = top; y < top + region.height(); y++) {
            for (int x = left; x < left + region.width(); x++) {
                int grey = sampling == Sampling.GBR ? at(0, x, y) : 1 << (layout.bitDepth() - 1);
                for (int plane = 1; plane < 3; plane++) {
                    int sample = at(plane, x >> sampling.shiftX, y >> sampling.shiftY);
                    spread += Math.abs(sample - grey);
                    constant &= sample == at(1, left >> sampling.shiftX, top >> sampling.shiftY);
                }
            }
        }
        return !constant && spread / region.samples() > 16L << (layout.bitDepth() - 8);
    }

    /** A region as a picture of the next even size, in which its last column and row are repeated. */
    public Raster padded(Size region, int left, int top) {
        Raster padded = new Raster(new Layout(region.even(), layout.sampling(), layout.bitDepth()));
        for (int plane = 0; plane < layout.sampling().planes; plane++) {
            int shiftX = plane == 0 ? 0 : layout.sampling().shiftX;
            int shiftY = plane == 0 ? 0 : layout.sampling().shiftY;
            for (int y = 0; y < padded.layout.size().height() >> shiftY; y++) {
                int row = top + Math.min(y << shiftY, region.height() - 1) >> shiftY;
                for (int x = 0; x < padded.layout.planeWidth(plane); x++) {
                    padded.set(plane, x, y, at(plane, left + Math.min(x << shiftX, region.width() - 1) >> shiftX, row));
                }
            }
        }
        return padded;
    }

    int at(int plane, int x, int y) {
        return at(rowStart(plane, y) + x);
    }

    private int at(int index) {
        return wide ? (short) PAIRS.get(data, 2 * index) & 0xffff : data[index] & 255;
    }

    private int rowStart(int plane, int y) {
        return layout.planeOffset(plane) + y * layout.planeWidth(plane);
    }

    void set(int plane, int x, int y, int value) {
        set(rowStart(plane, y) + x, value);
    }

    private void set(int index, int value) {
        if (wide) {
            PAIRS.set(data, 2 * index, (short) value);
        } else {
            data[index] = (byte) value;
        }
    }

    /** Takes a row's samples from the bits above {@code shift}. */
    void setRow(int plane, int y, int[] row, int shift) {
        for (int x = 0, at = rowStart(plane, y); x < row.length; x++, at++) {
            set(at, row[x] >> shift);
        }
    }

    void getRow(int plane, int left, int y, int[] row) {
        for (int x = 0, at = rowStart(plane, y) + left; x < row.length; x++, at++) {
            row[x] = at(at);
        }
    }

    public int bitDepth() {
        return layout.bitDepth();
    }

    private void copy(int plane, Frame frame, int left, int top) {
        int width = frame.width() >> Math.min(1, plane);
        for (int y = 0; y < Planes.height(frame, plane); y++) {
            Planes.put(
                    frame, plane, y * width, width, data, (rowStart(plane, top + y) + left) * layout.bytesPerSample());
        }
    }

    /** Scales sums of four: of the source's chroma over each 2x2 block of luma, or of one sample. */
    private void resample(int plane, Frame frame, int left, int top, BitScale scale) {
        int reach = plane == 0 ? 0 : 1;
        int shiftX = reach * layout.sampling().shiftX;
        int shiftY = reach * layout.sampling().shiftY;
        int[] row = Planes.newRow(frame, plane);
        for (int y = 0; y < Planes.height(frame, plane); y++) {
            int upper = rowStart(plane, top + (y << reach) >> shiftY);
            int lower = rowStart(plane, top + (y << reach) + reach >> shiftY);
            for (int x = 0; x < row.length; x++) {
                int first = left + (x << reach) >> shiftX;
                int second = left + (x << reach) + reach >> shiftX;
                row[x] = at(upper + first) + at(upper + second) + at(lower + first) + at(lower + second);
            }
            scale.round(row);
            Planes.writeRow(frame, plane, y, row);
        }
    }
}
