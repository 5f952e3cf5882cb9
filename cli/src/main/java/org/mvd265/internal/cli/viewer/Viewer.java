package org.mvd265.internal.cli.viewer;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.decode.DecodeOptions;
import org.mvd265.internal.workflow.clip.ClipFormat;
import org.mvd265.internal.workflow.clip.StreamClip;
import org.mvd265.internal.workflow.video.Framing;
import org.mvd265.internal.workflow.video.Ratio;
import org.mvd265.internal.workflow.video.Timeline;
import org.mvd265.internal.workflow.video.VideoReader;

/** Plays a stream in a window, at its frame rate or as fast as it decodes, until the user closes it. */
public final class Viewer {
    private static final double IDLE_SECONDS = 1;

    private final Controls controls = new Controls();
    private @Nullable Still shown;

    /** When the next frame is to be shown, in seconds. */
    private double due = now();

    private Viewer() {}

    /** A null {@code rate} stands for the stream's. */
    public static void play(Path path, @Nullable Ratio rate)
            throws IOException, NoDisplayException, InterruptedException {
        Viewer viewer = new Viewer();
        try (StreamClip clip = StreamClip.open(path, DecodeOptions.defaults())) {
            ClipFormat format = clip.format();
            Framing framing = clip.presentation().extras().framing();
            Upright upright = new Upright(framing, format.size());
            Ratio aspect = framing.shown(format.display()).sampleAspect();
            double stretch = aspect == null ? 1 : (double) aspect.numerator() / aspect.denominator();
            try (ViewerWindow window = ViewerWindow.open(viewer.controls, upright.size, stretch);
                    Playback playback = new Playback(path, clip)) {
                Timeline times =
                        rate == null ? clip.presentation().times() : Timeline.steady(rate, VideoReader.UNKNOWN, 0);
                Painter painter = new Painter(format, upright, viewer.controls);
                while (!viewer.controls.quit) {
                    viewer.advance(playback, times);
                    viewer.repaint(window, painter, String.valueOf(path.getFileName()));
                    window.awaitEvents(viewer.slack());
                }
            }
        }
    }

    private void advance(Playback playback, Timeline times) throws IOException, InterruptedException {
        Still next = slack() <= 0 ? playback.poll() : null;
        if (next != null) {
            shown = next;
            controls.steps = Math.max(0, controls.steps - 1);
            controls.changed = true;
            double period = times.seconds(next.number() + 1) - times.seconds(next.number());
            // Time lost to a pause or to slow decoding is not made up for.
            due = controls.paused ? now() + period : Math.max(due + period, now());
        }
    }

    private void repaint(ViewerWindow window, Painter painter, String name) {
        Still still = shown;
        if (controls.changed && still != null) {
            controls.changed = false;
            window.show(painter.paint(still), painter.title(name, still));
        }
    }

    /** How long it is until another frame is wanted. */
    private double slack() {
        if (shown == null || controls.steps > 0) {
            return 0;
        }
        return controls.paused ? IDLE_SECONDS : due - now();
    }

    private static double now() {
        return System.nanoTime() / 1e9;
    }
}
