package org.mvd265.internal.bench.common;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.testvectors.scene.Scene;
import org.mvd265.internal.workflow.camera.CameraFile;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.clip.ClipFormat;
import org.mvd265.internal.workflow.file.Outputs;
import org.mvd265.internal.workflow.video.Display;
import org.mvd265.internal.workflow.video.FrameWriter;
import org.mvd265.internal.workflow.video.Ratio;
import org.mvd265.internal.workflow.video.Size;

/** The generated scene as a clip. */
public final class SceneClip implements Clip {
    private static final Ratio RATE = new Ratio(30, 1);

    private final Scene scene;
    private final ClipFormat format;
    private final int first;
    private int position;

    public SceneClip(Scene scene, int frames) {
        this(scene, 0, frames);
    }

    private SceneClip(Scene scene, int first, int frames) {
        this.scene = scene;
        this.first = first;
        Size size = new Size(scene.width(), scene.height());
        format = new ClipFormat(size, scene.views(), true, RATE, new Display(RATE, null, false), frames, false);
    }

    @Override
    public ClipFormat format() {
        return format;
    }

    @Override
    public List<Camera> cameras() {
        return scene.cameras();
    }

    @Override
    public List<Path> files() {
        return List.of();
    }

    @Override
    public Clip reopen(int frame) {
        return new SceneClip(scene, first + frame, format.frames() - frame);
    }

    @Override
    public @Nullable InputAu next() {
        return position < format.frames() ? render(position++) : null;
    }

    /** Writes texture_N.y4m and depth_N.y4m for each view N, and cameras.cfg, in which camera N is view N. */
    public void save(Path folder, Outputs outputs) throws IOException {
        List<FrameWriter> writers = new ArrayList<>();
        for (int layer = 0; layer < format.layers(); layer++) {
            String name = (format.isDepth(layer) ? "depth_" : "texture_") + format.viewOf(layer) + ".y4m";
            writers.add(FrameWriter.y4m(outputs.create(folder.resolve(name)), RATE));
        }
        String cameraFile = CameraFile.format(cameras(), format.frames());
        outputs.create(folder.resolve("cameras.cfg")).write(cameraFile.getBytes(StandardCharsets.UTF_8));
        for (int frame = 0; frame < format.frames(); frame++) {
            List<Frame> layers = render(frame).layers();
            for (int layer = 0; layer < layers.size(); layer++) {
                writers.get(layer).write(layers.get(layer));
            }
        }
    }

    InputAu render(int frame) {
        List<Frame> layers = new ArrayList<>();
        for (int view = 0; view < scene.views(); view++) {
            Scene.Shot shot = scene.render(view, first + frame);
            layers.add(shot.texture());
            layers.add(shot.depth());
        }
        return new InputAu(layers, cameras());
    }

    @Override
    public void close() {}
}
