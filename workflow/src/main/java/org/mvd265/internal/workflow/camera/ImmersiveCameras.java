package org.mvd265.internal.workflow.camera;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.video.Size;

/** The cameras of an MPEG immersive video sequence, in whose space x points forward, y left and z up. */
final class ImmersiveCameras {
    /** Such as v3. The viewport has no number, and is no source. */
    private static final Pattern NUMBERED = Pattern.compile("\\D*(\\d{1,6})\\D*");

    private ImmersiveCameras() {}

    static void read(NamedValues sequence, JsonArray cameras, Calibration into) throws InputException {
        if (!sequence.text("Axial_system", "OMAF").equalsIgnoreCase("OMAF")) {
            throw new InputException(sequence.file, "its Axial_system is not OMAF, the only one that is read");
        }
        boolean inMetres = sequence.text("lengthsInMeters", "true").equals("true");
        for (JsonElement item : cameras) {
            JsonObject object = item instanceof JsonObject camera ? camera : new JsonObject();
            String name = NamedValues.ofJson(sequence.file, object).text("Name", "");
            Matcher number = NUMBERED.matcher(name);
            if (number.matches()) {
                NamedValues camera =
                        NamedValues.ofJson(sequence.file + ", camera " + InputException.quote(name), object);
                into.add(sequence.file, Integer.parseInt(number.group(1)), pinhole(camera), inMetres);
            }
        }
        if (into.numbers().isEmpty()) {
            throw new InputException(sequence.file, "has no camera whose Name holds a number, as v0 does");
        }
    }

    private static Pinhole pinhole(NamedValues camera) throws InputException {
        String projection = camera.text("Projection", "Perspective");
        if (!projection.equalsIgnoreCase("Perspective")) {
            throw new InputException(
                    camera.file,
                    "its projection is " + InputException.quote(projection)
                            + ", and only perspective cameras make a rectified row");
        }
        double[] focal = camera.numbers("Focal", 2);
        double[] centre = camera.numbers("Principle_point", 2);
        double[] size = camera.numbers("Resolution", 2);
        double[] range = camera.numbers("Depth_range", 2);
        if (!(focal[0] > 0 && range[0] > 0 && range[1] > range[0])) {
            throw new InputException(camera.file, "Focal and Depth_range must be above 0, with the near end first");
        }
        return new Pinhole(
                new Pinhole.Lens(focal[0], focal[1], centre[0], centre[1]),
                pose(camera.numbers("Position", 3), camera.numbers("Rotation", 3)),
                new Size((int) size[0], (int) size[1]),
                new Geometry(range[0], range[1], null, null));
    }

    /** The angles are yaw, pitch and roll in degrees: about z, then the new y, then the new x. */
    private static Pinhole.Pose pose(double[] position, double[] angles) {
        double[] c = DoubleStream.of(angles)
                .map(Math::toRadians)
                .map(StrictMath::cos)
                .toArray();
        double[] s = DoubleStream.of(angles)
                .map(Math::toRadians)
                .map(StrictMath::sin)
                .toArray();
        return new Pinhole.Pose(
                new Pinhole.Triple(position[0], position[1], position[2]),
                new Pinhole.Triple(s[0] * c[2] - c[0] * s[1] * s[2], -c[0] * c[2] - s[0] * s[1] * s[2], -c[1] * s[2]),
                new Pinhole.Triple(-s[0] * s[2] - c[0] * s[1] * c[2], c[0] * s[2] - s[0] * s[1] * c[2], -c[1] * c[2]),
                new Pinhole.Triple(c[0] * c[1], s[0] * c[1], -s[1]));
    }
}
