package org.mvd265.internal.bench.rd;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.bench.common.Footage;
import org.mvd265.internal.workflow.file.InputException;

/**
 * HTM, the reference encoder.
 *
 * @param config one of its base configurations, for as many views as the footage has
 */
public record Htm(ScratchFolder scratch, Path program, Path config) implements ComparedEncoder {
    /** The encoder in the folder that HTM_BIN names. */
    public static Path findProgram() throws InputException {
        String folder = System.getenv("HTM_BIN");
        if (folder == null) {
            throw new IllegalArgumentException("--htm needs HTM_BIN to name the folder of HTM's programs");
        }
        return Stream.of("TAppEncoder", "TAppEncoderStatic", "TAppEncoder.exe")
                .map(name -> Path.of(folder, name).toAbsolutePath())
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() -> new InputException(folder, "holds no TAppEncoder"));
    }

    @Override
    public String name() {
        return "HTM";
    }

    @Override
    public Coded encode(int qp, int depthQp) throws IOException {
        Footage footage = scratch.footage;
        int layerCount = footage.format().layers();
        List<String> command = new ArrayList<>(
                List.of(program.toString(), "-c", config.toAbsolutePath().toString()));
        for (int layer = 0; layer < layerCount; layer++) {
            command.add("--InputFile_" + layer + "=" + scratch.source(layer));
            command.add("--ReconFile_" + layer + "=recon_" + layer + ".yuv");
        }
        command.addAll(List.of("--SourceWidth=" + footage.width(), "--SourceHeight=" + footage.height()));
        command.add(
                "--FrameRate=" + Math.max(1, Math.round(footage.format().rate().value())));
        command.addAll(List.of("--FramesToBeEncoded=" + footage.frames(), "--BitstreamFile=out.bit"));
        command.add("--QP=" + qp + (footage.format().hasDepth() ? " " + depthQp : ""));
        if (footage.format().hasDepth()) {
            command.addAll(List.of("--Depth420OutputFlag=1", "--CameraParameterFile=" + writeCameras()));
            command.add("--BaseViewCameraNumbers="
                    + cameraNumbers().stream().map(String::valueOf).collect(Collectors.joining(" ")));
        }
        double seconds = scratch.run(command);
        List<List<Frame>> layers = new ArrayList<>();
        for (int layer = 0; layer < layerCount; layer++) {
            layers.add(scratch.read("recon_" + layer + ".yuv", layer));
        }
        return new Coded(seconds, LayerBytes.of(Files.readAllBytes(scratch.file("out.bit")), layerCount), layers);
    }

    /** HTM takes a camera's number for its place from left to right. */
    private List<Long> cameraNumbers() {
        List<Camera> cameras = scratch.footage.aus().get(0).cameras();
        double direction = Math.signum(cameras.get(0).zNear());
        return cameras.stream()
                .map(camera -> cameras.stream()
                        .filter(other -> direction * other.position() < direction * camera.position())
                        .count())
                .toList();
    }

    private String writeCameras() throws IOException {
        Footage footage = scratch.footage;
        List<Long> numbers = cameraNumbers();
        boolean moving = footage.format().movingCameras();
        List<String> rows = new ArrayList<>();
        for (int view = 0; view < numbers.size(); view++) {
            for (int frame : IntStream.range(0, moving ? footage.frames() : 1).toArray()) {
                Camera camera = footage.aus().get(frame).cameras().get(view);
                rows.add(numbers.get(view) + " " + frame + " " + (moving ? frame : footage.frames() - 1) + " "
                        + camera.focalLength() + " " + camera.position() + " " + camera.principalPoint() + " "
                        + camera.zNear() + " " + camera.zFar());
            }
        }
        Files.write(scratch.file("cameras.cfg"), rows);
        return "cameras.cfg";
    }
}
