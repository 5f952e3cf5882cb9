package org.mvd265.internal.workflow.video;

import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.mvd265.api.media.Frame;

/** Makes a PNG of 16 bits from a texture of 10. */
public final class DeepPng {
    private static final int WHITE = 0xffff;

    private DeepPng() {}

    /** {@code arrange} takes a value for each stored pixel to those that are shown, in rows of a width. */
    public static byte[] encode(Frame frame, Display display, UnaryOperator<int[]> arrange, int width)
            throws IOException {
        ColorModel model = new ComponentColorModel(
                ColorSpace.getInstance(ColorSpace.CS_sRGB), false, false, Transparency.OPAQUE, DataBuffer.TYPE_USHORT);
        int[][] bands = new int[3][];
        Arrays.setAll(bands, band -> arrange.apply(band(frame, display, band)));
        WritableRaster raster = model.createCompatibleWritableRaster(width, bands[0].length / width);
        for (int band = 0; band < bands.length; band++) {
            raster.setSamples(0, 0, width, raster.getHeight(), band, bands[band]);
        }
        return Png.encode(new BufferedImage(model, raster, false, null), display.colour());
    }

    /** Red, green or blue. */
    private static int[] band(Frame frame, Display display, int band) {
        SampleRange range = SampleRange.of(display.fullRange(), frame.bitDepth());
        double perLuma = WHITE / range.luma();
        double perCb = WHITE * range.perCb(display.weights())[band];
        double perCr = WHITE * range.perCr(display.weights())[band];
        short[] luma = frame.deepPlane(0);
        int width = frame.width();
        int[] values = new int[luma.length];
        for (int y = 0, at = 0; y < frame.height(); y++) {
            for (int x = 0; x < width; x++, at++) {
                double value = perLuma * (luma[at] - range.black());

                int chromaAt = (y >> 1) * (width >> 1) + (x >> 1);
                value += perCb * (frame.deepPlane(1)[chromaAt] - range.grey())
                        + perCr * (frame.deepPlane(2)[chromaAt] - range.grey());
                values[at] = Math.max(0, Math.min(WHITE, (int) (value + 0.5)));
            }
        }
        return values;
    }
}
