package org.mvd265.internal.workflow.decode;

import java.awt.image.BufferedImage;
import java.io.IOException;
import org.mvd265.api.decode.DecodedAccessUnit;
import org.mvd265.api.decode.DecodedPicture;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.render.Rgb;
import org.mvd265.internal.workflow.video.Colour;
import org.mvd265.internal.workflow.video.Display;
import org.mvd265.internal.workflow.video.FieldOrder;
import org.mvd265.internal.workflow.video.Png;

/** Writes each picture as a PNG: texture as RGB, and depth as its grey levels. */
public final class LayerImages {

    private final FrameFiles files;

    public LayerImages(FrameFiles files) {
        this.files = files;
    }

    public void write(DecodedAccessUnit unit, DecodedPicture picture) throws IOException {
        Frame frame = picture.frame();
        files.write(
                picture.layer(), "png", Png.encode(frame.planeCount() == 1 ? grey(frame) : colour(frame, rgb(unit))));
    }

    private static Rgb rgb(DecodedAccessUnit unit) {
        Colour unstated = Colour.UNSTATED;
        Colour colour = new Colour(unstated.primaries(), unstated.transfer(), unit.colourMatrix(), 0, unstated.hdr());
        return new Display(null, null, unit.fullRange(), colour, FieldOrder.PROGRESSIVE).rgb();
    }

    private static BufferedImage colour(Frame frame, Rgb rgb) {
        int[] pixels = new int[frame.plane(0).length];
        rgb.fromFrame(frame, pixels);
        return Png.image(pixels, frame.width());
    }

    private static BufferedImage grey(Frame frame) {
        BufferedImage image = new BufferedImage(frame.width(), frame.height(), BufferedImage.TYPE_BYTE_GRAY);
        image.getRaster().setDataElements(0, 0, frame.width(), frame.height(), frame.plane(0));
        return image;
    }
}
