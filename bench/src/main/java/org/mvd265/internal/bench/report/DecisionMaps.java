package org.mvd265.internal.bench.report;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.mvd265.api.encode.Backend;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.bench.common.Encode;
import org.mvd265.internal.bench.common.Footage;
import org.mvd265.internal.bench.common.Placements;
import org.mvd265.internal.bench.common.Tuning;
import org.mvd265.internal.core.decode.DecodeOptions;
import org.mvd265.internal.core.decode.OutputPicture;
import org.mvd265.internal.core.decode.OutputUnit;
import org.mvd265.internal.core.decode.StreamDecoder;
import org.mvd265.internal.core.render.CodingUnitOverlay;
import org.mvd265.internal.core.render.Rgb;
import org.mvd265.internal.workflow.video.Png;

/** Draws the coding units that a decoder finds in a short encode. */
public final class DecisionMaps {
    /** The last is a picture that others are predicted from, so it has decisions of every kind. */
    private static final int FRAMES = 9;

    private static final int LAYERS = 3;

    private DecisionMaps() {}

    /** The first three layers of one frame. */
    public static List<BenchResult.Picture> of(Footage whole, Tuning tuning) throws IOException {
        Footage footage = whole.first(FRAMES);
        Encode encode = Encode.of(footage, tuning.settingsFor(footage).build(), Placements.of(Backend.CPU));
        try (StreamDecoder decoder =
                new StreamDecoder(new ByteArrayInputStream(encode.stream()), DecodeOptions.defaults())) {
            for (int frame = 1; frame < footage.frames(); frame++) {
                decoder.next();
            }
            OutputUnit unit = Objects.requireNonNull(decoder.next());
            List<BenchResult.Picture> maps = new ArrayList<>();
            for (int layer = 0; layer < Math.min(LAYERS, unit.pictures().size()); layer++) {
                String caption = tuning.name() + ", frame " + (footage.frames() - 1) + ", "
                        + (footage.format().isDepth(layer) ? "depth" : "texture") + " of view "
                        + footage.format().viewOf(layer);
                maps.add(new BenchResult.Picture(
                        caption,
                        draw(
                                unit.pictures().get(layer),
                                footage.format().display().rgb())));
            }
            return maps;
        }
    }

    private static byte[] draw(OutputPicture picture, Rgb colours) throws IOException {
        Frame frame = picture.toFrame();
        int[] pixels = new int[frame.width() * frame.height()];
        if (picture.isDepth()) {
            Arrays.setAll(pixels, i -> (frame.plane(0)[i] & 255) * 0x010101);
        } else {
            colours.fromFrame(frame, pixels);
        }
        new CodingUnitOverlay(picture.picture().blocks, 0, 0).draw(pixels, frame.width());
        return Png.encode(Png.image(pixels, frame.width()));
    }
}
