package org.mvd265.internal.workflow.video;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.workflow.image.NumberImage;

/** One source picture, from which textures and depth maps are cut. */
public final class Raster {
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
    public void toTexture(Frame frame, int left, int top) {
        if (layout.sampling() == Sampling.GBR) {
            RgbConverter.convert(this, frame, left, top);
            return;
        }
        for (int c = 0; c < 3; c++) {
            int shift = c == 0 ? 0 : 1;
            if (c >= layout.sampling().planes) {
                Arrays.fill(frame.plane(c), (byte) 128);
            } else if (!wide && (c == 0 || layout.sampling() == Sampling.YUV420)) {
                copy(c, frame.plane(c), frame.width() >> shift, left >> shift, top >> shift);
            } else {
                resample(c, frame, left, top);
            }
        }
    }

    /** Fills a depth map from the region's luma, if that has 8 bits and needs no conversion. Returns whether it did. */
    public boolean copyLuma(Frame frame, int left, int top) {
        boolean plain = layout.bitDepth() == 8 && layout.sampling() != Sampling.GBR;
        if (plain) {
            copy(0, frame.plane(0), frame.width(), left, top);
        }
        return plain;
    }

    /** The region's luma, grey levels or floats, row by row. */
    public float[] values(Size region, int left, int top) {
        float[] values = new float[region.samples()];
        FloatBuffer floats = layout.hasFloats() ? ByteBuffer.wrap(data).asFloatBuffer() : null;
        boolean rgb = layout.sampling() == Sampling.GBR;
        for (int y = top, to = 0; y < top + region.height(); y++, to += region.width()) {
            if (floats != null) {
                floats.get(y * layout.planeWidth(0) + left, values, to, region.width());
                continue;
            }
            for (int x = left; x < left + region.width(); x++) {
                values[to + x - left] = rgb ? 2 * at(0, x, y) + at(1, x, y) + at(2, x, y) + 2 >> 2 : at(0, x, y);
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
        int index = layout.planeOffset(plane) + y * layout.planeWidth(plane) + x;
        return wide ? data[2 * index] & 255 | (data[2 * index + 1] & 255) << 8 : data[index] & 255;
    }

    void set(int plane, int x, int y, int value) {
        int index = layout.planeOffset(plane) + y * layout.planeWidth(plane) + x;
        data[index * layout.bytesPerSample()] = (byte) value;
        if (wide) {
            data[2 * index + 1] = (byte) (value >> 8);
        }
    }

    public int bitDepth() {
        return layout.bitDepth();
    }

    private void copy(int plane, byte[] out, int width, int left, int top) {
        int stride = layout.planeWidth(plane);
        int from = layout.planeOffset(plane) + top * stride + left;
        for (int to = 0; to < out.length; to += width, from += stride) {
            System.arraycopy(data, from, out, to, width);
        }
    }

    /** Rounds to 8 bits, and averages the source's chroma over each 2x2 block of luma. */
    private void resample(int plane, Frame frame, int left, int top) {
        byte[] out = frame.plane(plane);
        int reach = plane == 0 ? 0 : 1;
        int shiftX = reach * layout.sampling().shiftX;
        int shiftY = reach * layout.sampling().shiftY;
        int shift = layout.bitDepth() - 6;
        for (int y = top, to = 0; y < top + frame.height(); y += 1 + reach) {
            for (int x = left; x < left + frame.width(); x += 1 + reach) {
                int sum = at(plane, x >> shiftX, y >> shiftY)
                        + at(plane, x + reach >> shiftX, y >> shiftY)
                        + at(plane, x >> shiftX, y + reach >> shiftY)
                        + at(plane, x + reach >> shiftX, y + reach >> shiftY);
                out[to++] = (byte) Math.min(255, sum + (1 << shift - 1) >> shift);
            }
        }
    }
}
