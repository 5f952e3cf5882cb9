package org.mvd265.internal.workflow.clip;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.DepthRepresentation;
import org.mvd265.api.media.Frame;
import org.mvd265.api.media.Measurements;
import org.mvd265.internal.core.decode.OutputPicture;
import org.mvd265.internal.core.decode.OutputUnit;
import org.mvd265.internal.core.picture.DepthGeometry;
import org.mvd265.internal.workflow.file.InputException;

/** Carries what a stream says of its depth over to a clip, which has one representation for all views and frames. */
final class StreamDepth {
    /** That of the first depth picture. */
    final @Nullable DepthRepresentation common;

    private final Path path;
    /** Whether each view's range travels with its camera, which is how an encoder learns ranges that differ. */
    private final boolean inCameras;

    StreamDepth(Path path, OutputUnit first, boolean movingCameras) {
        this.path = path;
        List<DepthRepresentation> stated = stated(first);
        common = stated.isEmpty() ? null : stated.get(0);
        inCameras = common != null
                && common.quantity() == DepthRepresentation.Quantity.DISTANCE
                && (movingCameras || stated.stream().distinct().count() > 1);
    }

    private static List<DepthRepresentation> stated(OutputUnit unit) {
        return unit.pictures().stream()
                .filter(OutputPicture::isDepth)
                .flatMap(picture -> picture.depthRepresentation().stream())
                .toList();
    }

    /** Cameras with the disparities of the decoder's, which have units of their own, and with the stream's ranges. */
    List<Camera> cameras(OutputUnit unit, List<Camera> decoded) {
        List<DepthRepresentation> ranges = stated(unit);
        if (!inCameras || ranges.size() != decoded.size()) {
            return decoded;
        }
        Camera base = decoded.get(0);
        double atFar = 1 / ranges.get(0).far();
        // The stream's inverse distances are the decoder's times the scale, plus the offset.
        double scale = (1 / ranges.get(0).near() - atFar) / DepthGeometry.inverseRange(base);
        double offset = atFar - scale / base.zFar();
        List<Camera> cameras = new ArrayList<>();
        for (int view = 0; view < decoded.size(); view++) {
            Camera own = decoded.get(view);
            double position = own.position() / scale;
            cameras.add(new Camera(
                    own.focalLength(),
                    position,
                    own.principalPoint() + own.focalLength() * position * offset,
                    ranges.get(view).near(),
                    ranges.get(view).far()));
        }
        return cameras;
    }

    /** A copy of a picture. Levels of a range that the clip cannot state bring their values as measurements. */
    Frame frame(OutputPicture picture, int number) throws InputException {
        Frame frame = picture.toFrame();
        DepthRepresentation own = picture.depthRepresentation().orElse(null);
        if (common == null || own == null) {
            return frame;
        }
        if (own.quantity() != common.quantity() || own.unit() != common.unit()) {
            throw new InputException(path, "frame " + number + " has depth of another kind or unit than the first");
        }
        if (!inCameras && !own.equals(common) && frame.measurements().isEmpty()) {
            frame.setMeasurements(new Measurements(frame.width(), frame.height(), own.values(frame)));
        }
        return frame;
    }
}
