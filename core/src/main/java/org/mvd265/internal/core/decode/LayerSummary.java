package org.mvd265.internal.core.decode;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.DepthRepresentation;
import org.mvd265.internal.core.header.CameraParameters;
import org.mvd265.internal.core.header.ParameterSets;
import org.mvd265.internal.core.header.ProfileTierLevel;
import org.mvd265.internal.core.header.VpsLayer;
import org.mvd265.internal.core.measured.MeasurementSei;

/** What the headers say of one layer of a stream. */
public final class LayerSummary {
    /** Those of its first picture. */
    public final ParameterSets sets;

    public final VpsLayer layer;

    /** The camera parameters of its first picture. */
    public final List<CameraParameters> cameras;

    /** What the levels of its first picture stand for, if that is depth and the stream says. */
    public final @Nullable DepthRepresentation depthRepresentation;

    private final Set<CodingTool> tools = EnumSet.noneOf(CodingTool.class);
    private int pictures;
    private int hashedPictures;
    private boolean camerasMove;
    private @Nullable Measured measured;
    private @Nullable TimeSpan times;
    long bytes;

    /** The size of the first measurements, how many pictures have any, and the bytes of their messages. */
    public record Measured(int width, int height, int pictures, long bytes) {}

    /** The earliest and the latest capture time. */
    public record TimeSpan(BigDecimal first, BigDecimal last) {}

    LayerSummary(ParsedPicture first) {
        sets = first.sets;
        layer = first.layer();
        cameras = first.header.cameras;
        depthRepresentation = first.depthRepresentation;
    }

    /** Throws a {@link BitstreamException} if its measurements are damaged. */
    void add(ParsedPicture picture) {
        pictures++;
        hashedPictures += picture.hash == null ? 0 : 1;
        camerasMove |= !picture.header.cameras.equals(cameras);
        for (ParsedPicture.Segment segment : picture.segments) {
            for (CodingTool tool : CodingTool.values()) {
                if (!segment.header().dependentSliceSegmentFlag && tool.isOn(segment.sets(), segment.header())) {
                    tools.add(tool);
                }
            }
        }
        BigDecimal time = picture.capture.time();
        if (time != null) {
            times = times == null
                    ? new TimeSpan(time, time)
                    : new TimeSpan(times.first.min(time), times.last.max(time));
        }
        if (picture.measurements != null) {
            MeasurementSei sei = MeasurementSei.read(picture.measurements);
            Measured sum = measured == null ? new Measured(sei.width(), sei.height(), 0, 0) : measured;
            measured = new Measured(
                    sum.width, sum.height, sum.pictures + 1, sum.bytes + picture.measurements.payload.length);
        }
    }

    /** Null if no picture has measurements. */
    public @Nullable Measured measured() {
        return measured;
    }

    /** Null if no picture has a capture time. */
    public @Nullable TimeSpan times() {
        return times;
    }

    /** Those that any of its slices may use. */
    public Set<CodingTool> tools() {
        return Collections.unmodifiableSet(tools);
    }

    public int pictures() {
        return pictures;
    }

    public int hashedPictures() {
        return hashedPictures;
    }

    public boolean camerasMove() {
        return camerasMove;
    }

    /** Of all its NAL units, with their start codes. */
    public long bytes() {
        return bytes;
    }

    public ProfileTierLevel profileTierLevel() {
        return layer.layerIdInNuh == 0
                ? sets.sps().profileTierLevel
                : sets.vps().profileTierLevel(layer.layerIdInNuh);
    }

    /** The nuh_layer_id of each layer that it predicts from directly. */
    public List<Integer> referenceLayers() {
        List<VpsLayer> all = sets.vps().layers;
        return IntStream.range(0, all.size())
                .filter(layer::dependsOn)
                .mapToObj(i -> all.get(i).layerIdInNuh)
                .toList();
    }
}
