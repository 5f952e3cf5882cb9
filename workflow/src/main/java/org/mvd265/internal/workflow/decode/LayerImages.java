package org.mvd265.internal.workflow.decode;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.mvd265.api.decode.DecodedAccessUnit;
import org.mvd265.api.decode.DecodedPicture;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.render.Rgb;
import org.mvd265.internal.workflow.video.Colour;
import org.mvd265.internal.workflow.video.DeepPng;
import org.mvd265.internal.workflow.video.Display;
import org.mvd265.internal.workflow.video.FieldOrder;
import org.mvd265.internal.workflow.video.Framing;
import org.mvd265.internal.workflow.video.Planes;
import org.mvd265.internal.workflow.video.Png;
import org.mvd265.internal.workflow.video.Size;

/** Writes each picture as a PNG, as a player would show it: texture as RGB, and depth as its grey levels. */
public final class LayerImages {

    private final FrameFiles files;
    private final Framing framing;

    public LayerImages(FrameFiles files, Framing framing) {
        this.framing = framing;
        this.files = files;
    }

    public void write(DecodedAccessUnit unit, DecodedPicture picture) throws IOException {
        Colour colour =
                new Colour(unit.colourPrimaries(), unit.transferCharacteristics(), unit.colourMatrix(), 0, unit.hdr());
        Display display = new Display(null, null, unit.fullRange(), colour, FieldOrder.PROGRESSIVE);
        files.write(picture, "png", encoder(picture.frame(), display));
    }

    /** It keeps nothing of the frame, which is soon written over. */
    private Callable<byte[]> encoder(Frame frame, Display display) {
        Size stored = new Size(frame.width(), frame.height());
        Framing own = framing.fitted(stored).withoutPadding(frame.capture());
        int width = own.shown(stored).width();
        if (frame.bitDepth() > 8) {
            Frame copy = Planes.copyOf(frame);
            return () -> DeepPng.encode(copy, display, values -> own.shown(values, stored), width);
        }
        boolean isGrey = frame.planeCount() == 1;
        int[] pixels = own.shown(isGrey ? levels(frame) : colours(frame, display.rgb()), stored);
        return () -> isGrey ? Png.encode(grey(pixels, width)) : Png.encode(Png.image(pixels, width), display.colour());
    }

    private static int[] colours(Frame frame, Rgb rgb) {
        int[] pixels = new int[frame.plane(0).length];
        rgb.fromFrame(frame, pixels);
        return pixels;
    }

    private static int[] levels(Frame frame) {
        byte[] levels = frame.plane(0);
        return IntStream.range(0, levels.length).map(i -> levels[i] & 255).toArray();
    }

    private static BufferedImage grey(int[] levels, int width) {
        BufferedImage image = new BufferedImage(width, levels.length / width, BufferedImage.TYPE_BYTE_GRAY);
        image.getRaster().setSamples(0, 0, width, image.getHeight(), 0, levels);
        return image;
    }
}
