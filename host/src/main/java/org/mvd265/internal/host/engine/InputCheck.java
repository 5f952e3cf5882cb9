package org.mvd265.internal.host.engine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.StreamFormat;
import org.mvd265.api.encode.View;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.picture.Canvas;

/** Refuses pictures and cameras that do not fit the settings. */
final class InputCheck {
    private final EncoderSettings settings;
    private final Dsp dsp;
    private final boolean withDepth;
    private @Nullable List<Camera> firstCameras;

    InputCheck(EncoderSettings settings, Dsp dsp) {
        this.dsp = dsp;
        this.settings = settings;
        withDepth = settings.format() == StreamFormat.HEVC_3D;
    }

    /** Returns the camera of each view. Where none is needed, views stand from left to right as given. */
    List<Camera> check(List<View> views) {
        if (views.size() != settings.views()) {
            throw new IllegalArgumentException(
                    views.size() + " views were pushed, but the settings say " + settings.views());
        }
        List<Camera> cameras = new ArrayList<>();
        for (View view : views) {
            String name = "view " + cameras.size();
            checkFrame(name + "'s texture", view.texture(), 3);
            if (withDepth) {
                checkFrame(name + "'s depth", view.depth(), 1);
            } else if (view.depth() != null) {
                throw new IllegalArgumentException(name + " has depth, which MV-HEVC does not carry");
            }
            if (view.camera() == null && withDepth && views.size() > 1) {
                throw new IllegalArgumentException(name + " needs a camera");
            }
            cameras.add(
                    view.camera() == null ? new Camera(settings.width(), cameras.size(), 0, 100, 1000) : view.camera());
        }
        if (firstCameras == null) {
            firstCameras = cameras;
        } else if (withDepth && !settings.movingCameras() && !cameras.equals(firstCameras)) {
            throw new IllegalArgumentException("the cameras have changed, but the settings say that they do not move");
        }
        return cameras;
    }

    private void checkFrame(String name, @Nullable Frame frame, int planeCount) {
        if (frame == null || frame.planeCount() < planeCount) {
            throw new IllegalArgumentException(name + (frame == null ? " is missing" : " has no chroma"));
        }
        if (frame.width() != settings.width() || frame.height() != settings.height()) {
            throw new IllegalArgumentException(name + " is " + frame.width() + "x" + frame.height() + ", not "
                    + settings.width() + "x" + settings.height());
        }
        if (frame.bitDepth() != settings.bitDepth()) {
            throw new IllegalArgumentException(
                    name + " has " + frame.bitDepth() + " bits, but the settings say " + settings.bitDepth());
        }
        if (frame.bitDepth() > 8 && !isInRange(frame)) {
            throw new IllegalArgumentException(name + " has samples outside 0 to " + dsp.maxSample);
        }
    }

    private boolean isInRange(Frame frame) {
        int bits = 0;
        for (int cIdx = 0; cIdx < frame.planeCount(); cIdx++) {
            int width = frame.width() >> Canvas.subsampling(cIdx);
            short[] samples = frame.deepPlane(cIdx);
            for (int at = 0; at < samples.length; at += width) {
                bits |= dsp.samples(Dsp.WIDEST).usedBits(samples, at, at + width);
            }
        }
        return (bits & ~dsp.maxSample) == 0;
    }
}
