package org.mvd265.internal.workflow.encode;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.mvd265.Mvd265;
import org.mvd265.api.encode.Encoder;
import org.mvd265.api.encode.EncoderListener;
import org.mvd265.api.encode.EncoderOptions;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.EncoderStatistics;
import org.mvd265.api.encode.EncoderTool;
import org.mvd265.api.encode.Preset;
import org.mvd265.api.encode.StreamFormat;
import org.mvd265.api.encode.View;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.DepthRepresentation;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.host.engine.Configuration;
import org.mvd265.internal.host.gain.Fitting;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.clip.ClipFormat;
import org.mvd265.internal.workflow.clip.ConvertedClip;
import org.mvd265.internal.workflow.depth.DepthErrors;
import org.mvd265.internal.workflow.video.Colour;
import org.mvd265.internal.workflow.video.Ratio;

/** Feeds a clip to the encoder. */
public final class ClipEncoder {
    /** Opens the encoder: {@link Mvd265#encoder}, or one that also checks itself. */
    public interface Opener {
        Encoder open(EncoderSettings settings, EncoderListener listener);
    }

    private ClipEncoder() {}

    /** The default settings, with all that the clip itself determines. */
    public static EncoderSettings.Builder settingsFor(ClipFormat clip) {
        EncoderSettings.Builder settings = EncoderSettings.builder(
                        clip.size().width(), clip.size().height())
                .views(clip.views())
                .format(clip.hasDepth() ? StreamFormat.HEVC_3D : StreamFormat.MV_HEVC)
                .frameRate(clip.rate().numerator(), clip.rate().denominator())
                .fullRange(clip.display().fullRange())
                .colourMatrix(clip.display().colour().matrix())
                .colourPrimaries(clip.display().colour().primaries())
                .transferCharacteristics(clip.display().colour().transfer())
                .chromaLocation(clip.display().colour().chromaLocation())
                .hdr(clip.display().colour().hdr())
                .interlacedSource(clip.display().isInterlaced())
                .movingCameras(clip.hasDepth() && clip.movingCameras());
        // 3D-HEVC has 8 bits only. They are left unstated, so that a user's own word for them can be told.
        if (!clip.hasDepth()) {
            settings.bitDepth(clip.bitDepth());
        }
        Optional.ofNullable(clip.depth()).ifPresent(settings::depthRepresentation);
        Ratio aspect = clip.display().sampleAspect();
        return aspect == null ? settings : settings.sampleAspect(aspect.numerator(), aspect.denominator());
    }

    /** Refuses settings that an encoder would refuse, such as a tool without one that it needs, without any input. */
    public static void check(EncoderSettings settings) {
        new Configuration(hasTwoPasses(settings) ? firstPass(settings) : settings, Fitting.NONE);
    }

    /** Says that settings drop bits of a clip, and refuses that for HDR unless they state it. */
    public static void checkBitDepth(ClipFormat clip, EncoderSettings settings, Consumer<String> notes) {
        if (clip.bitDepth() <= settings.bitDepth()) {
            return;
        }
        boolean stated = settings.stated(EncoderOptions.BIT_DEPTH).isPresent();
        if (!stated && clip.hasDepth() && Colour.isHdr(settings.transferCharacteristics())) {
            throw new IllegalArgumentException("the texture is HDR, and 3D-HEVC has 8 bits only, in which that may show"
                    + " bands; --format mv-hevc renders two eyes in 10 bits, and --bit-depth 8 goes on in 8");
        }
        notes.accept("the texture is reduced to 8 bits" + (clip.hasDepth() ? ", since 3D-HEVC has no more" : ""));
    }

    /** Encodes a clip that has not been read from, twice over if the settings ask for two passes. */
    public static EncoderStatistics encode(Opener opener, Clip clip, EncoderSettings settings, EncoderListener listener)
            throws IOException {
        if (settings.depthTolerance().isPresent()) {
            clip.requireAllDepth();
        }
        if (!hasTwoPasses(settings)) {
            return onePass(opener, clip, settings, listener);
        }
        EncoderSettings first = firstPass(settings);
        List<Double> complexities;
        try (Clip again = clip.reopen(0)) {
            listener.message("measuring the clip in a first pass");
            complexities = onePass(Mvd265::encoder, again, first, unit -> {}).complexities();
        }
        return onePass(
                opener, clip, settings.toBuilder().firstPass(complexities).build(), listener);
    }

    private static boolean hasTwoPasses(EncoderSettings settings) {
        return settings.get(EncoderOptions.PASSES) == 2;
    }

    /** Only the frames' relative costs are wanted, and a quick search finds those. */
    private static EncoderSettings firstPass(EncoderSettings settings) {
        boolean slow = !EnumSet.of(Preset.ULTRAFAST, Preset.REFERENCE).contains(settings.preset());
        return settings.toBuilder()
                .set(EncoderOptions.PASSES, 1)
                // It needs tools that the quick preset lacks.
                .tool(EncoderTool.DBBP, false)
                .preset(slow ? Preset.FAST : settings.preset())
                .reconstruction(false)
                .pictureHash(false)
                .build();
    }

    private static EncoderStatistics onePass(
            Opener opener, Clip clip, EncoderSettings settings, EncoderListener listener) throws IOException {
        try (Encoder encoder = opener.open(settings, listener);
                ReadAhead source = new ReadAhead(ConvertedClip.of(clip, settings.bitDepth(), settings.fullRange()))) {
            for (Clip.InputAu au = source.next(); au != null; au = source.next()) {
                encoder.push(views(clip.format(), au));
            }
            return encoder.finish();
        }
    }

    /** An access unit as the encoder takes it. */
    public static List<View> views(ClipFormat format, Clip.InputAu au) {
        List<View> views = new ArrayList<>();
        Iterator<Frame> layers = au.layers().iterator();
        for (Camera camera : au.cameras()) {
            views.add(new View(
                    layers.next(), format.hasDepth() ? depth(format, au, layers.next(), camera) : null, camera));
        }
        return views;
    }

    /** The levels that a stream has beside its measurements are coarse and have no holes, so they are made anew. */
    private static Frame depth(ClipFormat format, Clip.InputAu au, Frame map, Camera camera) {
        DepthRepresentation common = format.depth();
        if (common == null || map.measurements().isEmpty() || !au.sourceDepth().isEmpty()) {
            return map;
        }
        boolean camerasHaveIt = format.movingCameras() || au.cameras().get(0).zNear() == common.near();
        DepthRepresentation depth = camerasHaveIt ? DepthErrors.ofView(common, camera) : common;
        Frame fresh = depth.levels(depth.values(map), map.width(), map.height());
        fresh.setMeasurements(map.measurements().get());
        fresh.setCapture(map.capture());
        return fresh;
    }
}
