package org.mvd265.internal.host.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.mvd265.Mvd265;
import org.mvd265.api.encode.Encoder;
import org.mvd265.api.encode.EncoderListener;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.EncoderStatistics;
import org.mvd265.api.encode.StreamFormat;
import org.mvd265.api.encode.View;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.host.io.clip.Clip;
import org.mvd265.internal.host.io.clip.ClipFormat;
import org.mvd265.internal.host.io.video.Ratio;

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
                .movingCameras(clip.hasDepth() && clip.movingCameras());
        Ratio aspect = clip.display().sampleAspect();
        return aspect == null ? settings : settings.sampleAspect(aspect.numerator(), aspect.denominator());
    }

    /** Encodes what is left of the clip. */
    public static EncoderStatistics encode(Opener opener, Clip clip, EncoderSettings settings, EncoderListener listener)
            throws IOException {
        try (Encoder encoder = opener.open(settings, listener)) {
            for (Clip.Instant instant = clip.next(); instant != null; instant = clip.next()) {
                encoder.push(views(clip.format(), instant));
            }
            return encoder.finish();
        }
    }

    private static List<View> views(ClipFormat format, Clip.Instant instant) {
        List<View> views = new ArrayList<>();
        Iterator<Frame> layers = instant.layers().iterator();
        for (Camera camera : instant.cameras()) {
            views.add(new View(layers.next(), format.hasDepth() ? layers.next() : null, camera));
        }
        return views;
    }
}
