package org.mvd265.internal.workflow.camera;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.video.Size;

/** Reads the cameras of rectified pictures as KITTI, OpenCV, ROS and MPEG immersive video write them. */
final class CalibrationFile {
    /** No row of HTM's file starts so. */
    private static final Pattern MARK = Pattern.compile("(?m)^\\h*+([{<\\[]|\\w++\\h*+:)");

    private static final Pattern KITTI = Pattern.compile("(?m)^\\h*+P(_rect_)?\\d++\\h*+:\\h*+[-+.\\d]");
    private static final Pattern PROJECTION = Pattern.compile("P(?:_rect_)?(\\d{1,3})");
    private static final Pattern ROS_INI =
            Pattern.compile("(?s)\\[image]\\s++width\\s++(\\S++)\\s++height\\s++(\\S++).*?\\sprojection\\s([^#\\[]*+)");
    /** In its calibration files, and in the messages of ROS 1 and 2. */
    private static final List<String> ROS_PROJECTIONS = List.of("projection_matrix", "P", "p");

    private CalibrationFile() {}

    static boolean isOne(String text) {
        return MARK.matcher(text).find();
    }

    /** Adds a file's cameras. */
    static void read(Path file, String text, Calibration into) throws InputException {
        int before = into.numbers().size();
        String start = text.stripLeading();
        if (start.startsWith("{") || start.startsWith("//")) {
            readJson(file, text, into);
        } else if (start.startsWith("<")) {
            readMatrices(NamedValues.ofXml(file, text), into, false);
        } else if (text.contains("[image]")) {
            readRosIni(file, text, into);
        } else if (KITTI.matcher(text).find()) {
            readMatrices(NamedValues.ofLines(file, text), into, true);
        } else {
            readMatrices(NamedValues.ofYaml(file, text), into, false);
        }
        if (into.numbers().size() == before) {
            throw new InputException(
                    file,
                    "has no projection of a rectified camera, such as KITTI's P_rect_02, ROS's projection_matrix, or"
                            + " P1 and P2 of OpenCV's stereoRectify; the views must be rectified first");
        }
    }

    private static void readJson(Path file, String text, Calibration into) throws InputException {
        JsonObject top;
        try {
            top = JsonParser.parseString(text) instanceof JsonObject object ? object : new JsonObject();
        } catch (JsonParseException e) {
            Matcher line = Pattern.compile("line \\d+").matcher(String.valueOf(e.getMessage()));
            throw new InputException(line.find() ? file + ", " + line.group() : file, "this is not JSON");
        }
        if (top.get("cameras") instanceof JsonArray cameras) {
            ImmersiveCameras.read(NamedValues.ofJson(file, top), cameras, into);
        } else {
            readMatrices(NamedValues.ofJson(file, top), into, false);
        }
    }

    private static void readRosIni(Path file, String text, Calibration into) throws InputException {
        for (Matcher camera = ROS_INI.matcher(text); camera.find(); ) {
            Map<String, String> values =
                    Map.of("width", camera.group(1), "height", camera.group(2), "projection_matrix", camera.group(3));
            readMatrices(NamedValues.of(file, values), into, true);
        }
    }

    /** KITTI and OpenCV number their cameras. ROS has one in a file, which follows those before it. */
    private static void readMatrices(NamedValues values, Calibration into, boolean inMetres) throws InputException {
        for (String name : values.names()) {
            Matcher numbered = PROJECTION.matcher(name);
            if (numbered.matches()) {
                Pinhole camera = Pinhole.ofProjection(values, name, size(values, "S_rect_" + numbered.group(1)));
                into.add(values.file, Integer.parseInt(numbered.group(1)), camera, inMetres);
            } else if (ROS_PROJECTIONS.contains(name)) {
                into.add(
                        values.file,
                        into.numbers().size(),
                        Pinhole.ofProjection(values, name, size(values, "S_rect")),
                        true);
            }
        }
    }

    private static @Nullable Size size(NamedValues values, String pair) throws InputException {
        if (values.names().contains(pair)) {
            double[] sides = values.numbers(pair, 2);
            return new Size((int) sides[0], (int) sides[1]);
        }
        for (String prefix : List.of("image_", "")) {
            if (values.names().contains(prefix + "width")) {
                return new Size(
                        (int) values.numbers(prefix + "width", 1)[0], (int) values.numbers(prefix + "height", 1)[0]);
            }
        }
        return null;
    }
}
