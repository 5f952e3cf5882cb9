package org.mvd265.internal.workflow.video;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.AmbientViewing;
import org.mvd265.api.media.Chromaticity;
import org.mvd265.api.media.ContentLight;
import org.mvd265.api.media.HdrDescription;
import org.mvd265.api.media.MasteringDisplay;
import org.mvd265.internal.workflow.mp4.DolbyVision;
import org.mvd265.internal.workflow.mp4.Margins;
import org.mvd265.internal.workflow.mp4.Orientation;
import org.mvd265.internal.workflow.mp4.SceneProjection;

/** One entry of a {@code side_data_list} of {@code ffprobe}, whose type says which fields it has. */
record SideData(Map<String, String> fields) {
    static Optional<SideData> find(@Nullable List<Map<String, Object>> list, String type) {
        return Stream.ofNullable(list)
                .flatMap(List::stream)
                .filter(data -> type.equals(data.get("side_data_type")))
                .findFirst()
                .map(data -> new SideData(data.entrySet().stream()
                        .collect(Collectors.toMap(Map.Entry::getKey, field -> String.valueOf(field.getValue())))));
    }

    static HdrDescription hdr(@Nullable List<Map<String, Object>> list) {
        return new HdrDescription(
                find(list, "Mastering display metadata")
                        .map(SideData::masteringDisplay)
                        .orElse(null),
                find(list, "Content light level metadata")
                        .map(data -> new ContentLight(data.small("max_content", 1), data.small("max_average", 1)))
                        .orElse(null),
                find(list, "Ambient viewing environment")
                        .map(data ->
                                new AmbientViewing(data.light("ambient_illuminance"), data.colour("ambient_light")))
                        .orElse(null));
    }

    private MasteringDisplay masteringDisplay() {
        return new MasteringDisplay(
                colour("green"),
                colour("blue"),
                colour("red"),
                colour("white_point"),
                light("max_luminance"),
                light("min_luminance"));
    }

    private Chromaticity colour(String name) {
        return new Chromaticity(small(name + "_x", 50_000), small(name + "_y", 50_000));
    }

    private int small(String name, int stepsPerUnit) {
        return (int) steps(name, stepsPerUnit, 0xffff);
    }

    private long light(String name) {
        return steps(name, 10_000, 0xffff_ffffL);
    }

    /** Matroska has room for values that a stream has not. */
    private long steps(String name, int perUnit, long most) {
        return Math.max(0, Math.min(most, Math.round(perUnit * number(name))));
    }

    DolbyVision dolbyVision() {
        return new DolbyVision(whole("dv_profile"), whole("dv_bl_signal_compatibility_id"));
    }

    Stereo stereo() {
        return Stereo.named(fields.getOrDefault("type", "2D"), whole("inverted") != 0);
    }

    Margins margins() {
        return new Margins(whole("crop_left"), whole("crop_top"), whole("crop_right"), whole("crop_bottom"));
    }

    /** The matrix is printed as three rows, each after its number and a colon. */
    Orientation orientation() {
        double[] terms = Pattern.compile(" (-?\\d+)")
                .matcher(fields.getOrDefault("displaymatrix", ""))
                .results()
                .mapToDouble(term -> Double.parseDouble(term.group(1)))
                .toArray();
        return terms.length == 9 ? Orientation.ofMatrix(terms[0], terms[1], terms[3], terms[4]) : Orientation.UPRIGHT;
    }

    /** Bounds are given in samples around a picture of some size. */
    SceneProjection projection(int width, int height) {
        double horizontal = width + number("bound_left") + number("bound_right");
        double vertical = height + number("bound_top") + number("bound_bottom");
        return switch (fields.getOrDefault("projection", "")) {
            case "rectilinear" -> SceneProjection.RECTILINEAR;
            case "equirectangular" -> SceneProjection.EQUIRECTANGULAR;
            case "half equirectangular" -> SceneProjection.HALF_EQUIRECTANGULAR;
            case "fisheye" -> SceneProjection.FISHEYE;
            case "tiled equirectangular" ->
                SceneProjection.ofBounds(
                        number("bound_top") / vertical,
                        number("bound_bottom") / vertical,
                        number("bound_left") / horizontal,
                        number("bound_right") / horizontal);
            default -> SceneProjection.OTHER;
        };
    }

    private int whole(String name) {
        return (int) number(name);
    }

    /** It may be a fraction. One that is not given is 0. */
    private double number(String name) {
        String[] terms = fields.getOrDefault(name, "0").split("/", 2);
        return Double.parseDouble(terms[0]) / (terms.length == 1 ? 1 : Double.parseDouble(terms[1]));
    }
}
