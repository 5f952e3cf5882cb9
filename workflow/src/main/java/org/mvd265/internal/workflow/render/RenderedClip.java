package org.mvd265.internal.workflow.render;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.Capture;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.render.Arrangement;
import org.mvd265.internal.core.render.Composer;
import org.mvd265.internal.core.render.SourceView;
import org.mvd265.internal.core.render.ViewSynthesiser;
import org.mvd265.internal.workflow.camera.Geometry;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.clip.ClipFormat;
import org.mvd265.internal.workflow.clip.Presentation;
import org.mvd265.internal.workflow.depth.DepthSurvey;
import org.mvd265.internal.workflow.mp4.Spatial;
import org.mvd265.internal.workflow.video.Framing;
import org.mvd265.internal.workflow.video.Planes;
import org.mvd265.internal.workflow.video.Size;

/** Views rendered from a clip, as a clip without depth that can be encoded. It owns the other clip. */
public final class RenderedClip implements Clip {
    private final Clip source;
    private final List<Shot> shots;
    private final List<Composer> composers;
    private final List<Camera> cameras;
    private final Framing framing;

    /** Each shot gives a view, which is upright. */
    public RenderedClip(Clip source, List<Shot> shots) {
        this.source = source;
        this.shots = shots;
        composers = shots.stream()
                .map(shot -> Views.composer(source.format(), shot.arrangement()))
                .toList();
        cameras = shots.stream().map(shot -> cameraAt(source, shot.position())).toList();
        framing = source.presentation().extras().framing();
    }

    /**
     * The left and the right eye's view of a clip with depth.
     *
     * @param position midway between them; null for the middle of the rig
     * @param eyeDistance null for half a step, or beside a lone camera for the baseline that the user has stated
     */
    public static RenderedClip eyes(Clip source, @Nullable Double position, @Nullable Double eyeDistance) {
        double middle = Objects.requireNonNullElse(position, (source.format().views() - 1) / 2.0);
        double distance = Objects.requireNonNullElse(eyeDistance, Shot.EYE_DISTANCE);
        Double baseline = source.presentation().geometry().baseline();
        if (eyeDistance == null && baseline != null && source.format().views() == 1) {
            distance = baseline
                    / Math.abs(
                            cameraAt(source, 1).position() - cameraAt(source, 0).position());
        }
        return new RenderedClip(
                source,
                List.of(
                        new Shot(middle - distance / 2, Arrangement.MONO, 0),
                        new Shot(middle + distance / 2, Arrangement.MONO, 0)));
    }

    private static Camera cameraAt(Clip clip, double position) {
        List<Frame> blank = IntStream.range(0, clip.format().layers())
                .mapToObj(clip.format()::newFrame)
                .toList();
        return ViewSynthesiser.cameraAt(Views.of(new InputAu(blank, clip.cameras())), position);
    }

    @Override
    public ClipFormat format() {
        ClipFormat from = source.format();
        Size size = new Size(
                shots.get(0).eyesAbreast() * from.size().width(), from.size().height());
        return new ClipFormat(
                framing.shown(size),
                from.bitDepth(),
                shots.size(),
                false,
                from.rate(),
                framing.shown(from.display()),
                from.frames(),
                false,
                null);
    }

    @Override
    public void roundTo8Bits() {
        source.roundTo8Bits();
    }

    @Override
    public List<Camera> cameras() {
        return cameras;
    }

    /** The pictures were made with the cameras' depth range, so that is real even if it was a default. */
    @Override
    public Presentation presentation() {
        Presentation from = source.presentation();
        Camera camera = cameras.get(0);
        // Two pictures in one have no projection that a file could state.
        Spatial spatial = shots.get(0).arrangement() == Arrangement.SIDE_BY_SIDE
                ? Spatial.UNKNOWN
                : from.extras().spatial();
        return from.with(from.extras().with(Framing.NONE).with(spatial))
                .with(new Geometry(
                        camera.zNear(),
                        camera.zFar(),
                        from.geometry().focalLength(),
                        from.geometry().baseline()));
    }

    @Override
    public @Nullable DepthSurvey depthSurvey() {
        return source.depthSurvey();
    }

    @Override
    public List<Path> files() {
        return source.files();
    }

    @Override
    public Clip reopen(int frame) throws IOException {
        return new RenderedClip(source.reopen(frame), shots);
    }

    @Override
    public @Nullable InputAu next() throws IOException {
        InputAu au = source.next();
        if (au == null) {
            return null;
        }

        List<SourceView> views = Views.of(au);
        List<Frame> layers = IntStream.range(0, shots.size())
                .parallel()
                .mapToObj(view -> render(views, view))
                .toList();
        Capture capture = captureOf(au.layers().get(0).capture());
        layers.forEach(layer -> layer.setCapture(capture));
        source.recycle(au);
        return new InputAu(
                layers,
                shots.stream()
                        .map(shot -> ViewSynthesiser.cameraAt(views, shot.position()))
                        .toList());
    }

    /** Only padding at the right and lower edges can be stated. Turning moves it, and so does a second eye. */
    private Capture captureOf(Capture stored) {
        boolean upright = framing.isNone();
        return new Capture(
                stored.time(),
                upright && stored.paddedColumn() && shots.get(0).eyesAbreast() == 1,
                upright && stored.paddedRow());
    }

    private Frame render(List<SourceView> views, int view) {
        Shot shot = shots.get(view);
        Frame composed = composers.get(view).frame(views, shot.position(), shot.eyeDistance());
        return framing.isNone() ? Planes.copyOf(composed) : framing.shown(composed);
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
