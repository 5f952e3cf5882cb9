package org.mvd265.internal.workflow.decode;

import java.nio.file.Path;
import java.util.Locale;
import org.mvd265.api.decode.DecodedPicture;
import org.mvd265.api.media.DepthRepresentation;
import org.mvd265.api.media.Frame;
import org.mvd265.api.media.Measurements;
import org.mvd265.internal.workflow.depth.DepthUnit;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.video.Framing;
import org.mvd265.internal.workflow.video.Size;

/** Asks for a stream's depth as distances or as disparities, cropped and turned in some way. */
public record DepthRequest(Path stream, DepthRepresentation.Quantity quantity, Framing framing) {
    /** What a picture's depth stands for. Refuses one that does not hold what is asked for. */
    DepthRepresentation representation(DecodedPicture picture) throws InputException {
        DepthRepresentation depth = picture.depthRepresentation()
                .orElseThrow(() -> new InputException(
                        stream,
                        "does not say what its depth levels stand for, as streams do that were encoded with"
                                + " --depth-values distance or disparity; leave the option out to get the levels"));
        if (depth.quantity() != quantity) {
            throw new InputException(stream, "its depth is " + name(depth) + "; ask for --depth-values " + name(depth));
        }
        return depth;
    }

    InputException noDepth() {
        return new InputException(stream, "--depth-values is given, but no depth layer was decoded");
    }

    /** A copy of a frame's measurements, or else the values of its levels, in the unit that is written. */
    Measurements values(Frame frame, DepthRepresentation source, DepthRepresentation written, float hole) {
        Size size = new Size(frame.width(), frame.height());
        Framing fitted = framing.fitted(size);
        Measurements own = frame.measurements()
                .map(stored -> fitted.shown(stored, size))
                .orElseGet(() -> fitted.withoutPadding(frame.capture())
                        .shown(new Measurements(frame.width(), frame.height(), written.values(frame)), size));
        double factor =
                frame.measurements().isEmpty() || source.unit() == written.unit() ? 1 : source.unit() / written.unit();
        float[] values = new float[own.values().length];
        for (int i = 0; i < values.length; i++) {
            values[i] = Float.isNaN(own.values()[i]) ? hole : (float) (factor * own.values()[i]);
        }
        return new Measurements(own.width(), own.height(), values);
    }

    /** Such as "distance in mm, with 0 for holes". */
    static String describe(DepthRepresentation depth) {
        return name(depth) + " in " + DepthUnit.nameOf(depth) + (depth.holes() ? ", with 0 for holes" : "");
    }

    private static String name(DepthRepresentation depth) {
        return depth.quantity().name().toLowerCase(Locale.ROOT);
    }
}
