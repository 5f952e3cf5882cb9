package org.mvd265.internal.workflow.video;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Makes PNG files in memory. */
public final class Png {
    private Png() {}

    /** Copies pixels that are packed as 0xRRGGBB. */
    public static BufferedImage image(int[] pixels, int width) {
        int height = pixels.length / width;
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        image.getRaster().setDataElements(0, 0, width, height, pixels);
        return image;
    }

    /** With a label if the colour is HDR. */
    public static byte[] encode(BufferedImage image, Colour colour) throws IOException {
        return Cicp.label(encode(image), colour);
    }

    public static byte[] encode(BufferedImage image) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        // ImageIO would otherwise go through a temporary file.
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", stream);
        }
        return bytes.toByteArray();
    }
}
