package org.mvd265.internal.workflow.decode;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.DepthRepresentation;
import org.mvd265.internal.core.decode.LayerSummary;
import org.mvd265.internal.core.decode.StreamSummary;
import org.mvd265.internal.core.header.CameraParameters;
import org.mvd265.internal.core.header.ExperimentalTool;
import org.mvd265.internal.core.header.ProfileTierLevel;
import org.mvd265.internal.core.header.Sps;
import org.mvd265.internal.core.header.Vps;
import org.mvd265.internal.core.header.VpsLayer;
import org.mvd265.internal.workflow.depth.DepthUnit;
import org.mvd265.internal.workflow.mp4.Spatial;
import org.mvd265.internal.workflow.video.CodedStream;
import org.mvd265.internal.workflow.video.Extras;
import org.mvd265.internal.workflow.video.Ratio;
import org.mvd265.internal.workflow.video.TrackTimes;

/**
 * What the info command says. Its fields are those of the JSON form, which is a promise: add to them, but change none.
 *
 * @param frameRate null if neither the stream nor its container says
 * @param container null for a raw stream
 */
public record StreamReport(
        int version,
        String format,
        int accessUnits,
        @Nullable Double frameRate,
        long bytes,
        List<Layer> layers,
        @Nullable InContainer container) {
    private static final String EXPERIMENTAL = "mvd265 experimental";
    private static final int VERSION = 1;
    private static final double LEVEL_IDC_UNIT = 30;
    private static final List<String> CHROMA_FORMATS = List.of("4:0:0", "4:2:0", "4:2:2", "4:4:4");
    private static final Map<Integer, String> PROFILES = Map.of(
            1, "Main",
            2, "Main 10",
            3, "Main Still Picture",
            4, "Range Extensions",
            6, "Multiview Main",
            7, "Scalable Main",
            8, "3D Main");

    /** A layer. {@code kbps} is null without a frame rate, and the last three unless the stream has them. */
    public record Layer(
            int layer,
            String kind,
            int view,
            int viewId,
            Samples samples,
            Profile profile,
            List<Integer> references,
            int pictures,
            int hashedPictures,
            long bytes,
            @Nullable Double kbps,
            List<String> tools,
            boolean camerasMove,
            List<Disparities> cameras,
            @Nullable Depth depth,
            LayerSummary.@Nullable Measured measurements,
            @Nullable Times captureTimes) {}

    /** The earliest and the latest, as text, since a double would round them. */
    public record Times(String first, String last) {}

    /**
     * What the levels of a layer's first picture stand for.
     *
     * @param values distance or disparity
     * @param near the value of level 255
     * @param far that of level 0
     * @param unit of the values, in words
     * @param unitSize the same in metres or pixels; 0 if the stream does not say
     * @param holeLevel null if no level marks holes
     */
    public record Depth(
            String values,
            double near,
            double far,
            String unit,
            double unitSize,
            @Nullable Integer holeLevel) {}

    /** The cropped size and the sample format. */
    public record Samples(int width, int height, String chroma, int bitDepth) {}

    /** A level of 0 is one that the encoder did not state. */
    public record Profile(String name, String tier, double level) {}

    /** How far right, in luma samples, a reference view's farthest and nearest depths appear in this view. */
    public record Disparities(int referenceView, double far, double near, CameraParameters coded, int precision) {}

    /** What a container adds. The rotation is in degrees, clockwise; the eyes are null unless it is spatial video. */
    public record InContainer(
            int rotation, boolean sound, @Nullable Eyes spatial) {}

    /** In millimetres, degrees, and percent of the width. Each is null where the file does not say. */
    public record Eyes(
            @Nullable Double baseline,
            @Nullable Double fieldOfView,
            @Nullable Double disparityShift) {}

    public static StreamReport of(StreamSummary summary, CodedStream stream) throws IOException {
        Ratio stated = Ratio.ifStated(summary.timing().timeScale, summary.timing().numUnitsInTick);
        TrackTimes times = stream.times();
        Ratio ratio = times == null ? stated : times.rate(stated);
        Double rate = ratio == null ? null : ratio.value();
        List<Layer> layers = summary.layers().stream()
                .map(layer -> describe(layer, rate == null ? null : summary.accessUnits() / rate))
                .toList();
        boolean is3d = summary.layers().stream()
                .anyMatch(layer -> layer.profileTierLevel().profileIdc == ProfileTierLevel.MAIN_3D);
        boolean experimental =
                summary.layers().stream().anyMatch(layer -> ExperimentalTool.isMarked(layer.profileTierLevel()));
        String flat = layers.stream().anyMatch(layer -> layer.view > 0) ? "MV-HEVC" : "HEVC";
        String kind = experimental ? EXPERIMENTAL : is3d ? "3D-HEVC" : flat;
        long bytes = layers.stream().mapToLong(Layer::bytes).sum();
        return new StreamReport(
                VERSION,
                kind,
                summary.accessUnits(),
                rate,
                bytes,
                layers,
                times == null ? null : describe(stream.extras()));
    }

    private static InContainer describe(Extras extras) {
        Spatial spatial = extras.spatial();
        Eyes eyes = new Eyes(
                scaled(spatial.baseline(), 1000),
                scaled(spatial.fieldOfView(), 1000),
                scaled(spatial.disparityShift(), 100));
        return new InContainer(
                90 * extras.quarterTurns(), extras.sound() != null, spatial.equals(Spatial.UNKNOWN) ? null : eyes);
    }

    private static @Nullable Double scaled(@Nullable Number value, double divisor) {
        return value == null ? null : value.doubleValue() / divisor;
    }

    private static Layer describe(LayerSummary summary, @Nullable Double seconds) {
        VpsLayer layer = summary.layer;
        Vps vps = summary.sets.vps();
        Sps sps = summary.sets.sps();
        ProfileTierLevel ptl = summary.profileTierLevel();
        LayerSummary.TimeSpan times = summary.times();
        return new Layer(
                layer.layerIdInNuh,
                layer.isDepth() ? "depth" : "texture",
                layer.viewOrderIdx(),
                vps.viewOf(layer).viewIdVal,
                new Samples(
                        sps.croppedWidth(),
                        sps.croppedHeight(),
                        CHROMA_FORMATS.get(sps.chromaFormatIdc),
                        8 + sps.bitDepthLumaMinus8),
                new Profile(
                        profileName(ptl, sps),
                        ptl.tierFlag ? "High" : "Main",
                        Math.round(10 * ptl.levelIdc / LEVEL_IDC_UNIT) / 10.0),
                summary.referenceLayers(),
                summary.pictures(),
                summary.hashedPictures(),
                summary.bytes(),
                seconds == null ? null : summary.bytes() * 8 / seconds / 1000,
                summary.tools().stream()
                        .map(tool -> tool.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                        .toList(),
                summary.camerasMove(),
                summary.cameras.stream()
                        .map(coded -> describe(coded, vps.cpPrecision))
                        .toList(),
                summary.depthRepresentation == null ? null : describe(summary.depthRepresentation),
                summary.measured(),
                times == null
                        ? null
                        : new Times(times.first().toPlainString(), times.last().toPlainString()));
    }

    private static String profileName(ProfileTierLevel ptl, Sps sps) {
        if (ExperimentalTool.isMarked(ptl)) {
            return EXPERIMENTAL;
        }
        // The multiview profiles share one code.
        boolean deepMultiview = ptl.profileIdc == ProfileTierLevel.MULTIVIEW_MAIN && sps.bitDepth() == 10;
        return PROFILES.getOrDefault(ptl.profileIdc, "profile " + ptl.profileIdc) + (deepMultiview ? " 10" : "");
    }

    private static Depth describe(DepthRepresentation depth) {
        return new Depth(
                depth.quantity().name().toLowerCase(Locale.ROOT),
                depth.near(),
                depth.far(),
                DepthUnit.nameOf(depth),
                depth.unit(),
                depth.holes() ? 0 : null);
    }

    private static Disparities describe(CameraParameters coded, int precision) {
        double unit = 2 << precision;
        double far = -coded.offset() / unit;
        return new Disparities(coded.refViewIdx(), far, far - coded.scale() * 255.0 / 256 / unit, coded, precision);
    }
}
