package org.mvd265.internal.workflow.encode;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.mvd265.api.media.Camera;
import org.mvd265.internal.testvectors.scene.Scene;
import org.mvd265.internal.workflow.video.Display;
import org.mvd265.internal.workflow.video.FrameWriter;
import org.mvd265.internal.workflow.video.Ratio;

/** Two views of the generated scene, as the files that the docs' example reads. */
final class SceneFiles {
    static final int FRAMES = 3;
    static final Scene SCENE = new Scene(72, 40, 2);
    private static final Display DISPLAY = new Display(null, null, false);

    private SceneFiles() {}

    static void write(Path folder) throws IOException {
        StringBuilder cameras = new StringBuilder();
        for (int view = 0; view < 2; view++) {
            String name = List.of("left", "right").get(view);
            try (OutputStream texture = Files.newOutputStream(folder.resolve(name + ".y4m"));
                    OutputStream depth = Files.newOutputStream(folder.resolve(name + "_depth.y4m"))) {
                FrameWriter textures = FrameWriter.y4m(texture, new Ratio(25, 1), DISPLAY);
                FrameWriter depths = FrameWriter.y4m(depth, new Ratio(25, 1), DISPLAY);
                for (int frame = 0; frame < FRAMES; frame++) {
                    textures.write(SCENE.render(view, frame).texture());
                    depths.write(SCENE.render(view, frame).depth());
                }
            }
            Camera camera = SCENE.camera(view);
            cameras.append("%s 0 %s %s %s %s %s %s\n"
                    .formatted(
                            view,
                            FRAMES,
                            camera.focalLength(),
                            camera.position(),
                            camera.principalPoint(),
                            camera.zNear(),
                            camera.zFar()));
        }
        Files.writeString(folder.resolve("cameras.cfg"), cameras);
    }
}
