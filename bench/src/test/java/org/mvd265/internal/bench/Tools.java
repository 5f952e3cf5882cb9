package org.mvd265.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.gpu.opencl.Device;
import org.mvd265.internal.gpu.opencl.DeviceException;
import org.mvd265.internal.host.device.Backends;

/** What tests need of the machine. Where one is missing the test is skipped, and in CI it fails. */
public final class Tools {
    private Tools() {}

    /** The exit status, and all that was printed. */
    public record Finished(int status, String out, String err) {}

    public static Device device() {
        try {
            return Backends.device(Backends.ANY_DEVICE);
        } catch (DeviceException e) {
            return missing(e.getMessage());
        }
    }

    /** The first of these programs that is on the PATH. */
    public static String program(String... names) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .map(Path::toString)
                .findFirst()
                .orElseGet(() -> missing(names[0] + " is not installed"));
    }

    public static <T> T missing(String reason) {
        assertThat(System.getenv("CI")).as(reason).isNotEqualTo("true");
        return abort("skipped: " + reason);
    }

    public static Finished run(ProcessBuilder builder, Path scratch) throws IOException, InterruptedException {
        return run(builder, scratch, Duration.ofMinutes(3));
    }

    /** Runs a program in a folder, and expects it to succeed. Returns its standard output. */
    public static String succeed(List<String> command, Path folder) throws IOException, InterruptedException {
        Finished finished = run(new ProcessBuilder(command).directory(folder.toFile()), folder);
        assertThat(finished.status()).as(finished.err()).isZero();
        return finished.out();
    }

    /** The raw pictures that an FFmpeg makes of one view of a stream. */
    public static byte[] ffmpeg(String program, byte[] stream, String map, Path folder)
            throws IOException, InterruptedException {
        Files.write(folder.resolve("in.hevc"), stream);
        List<String> command = new ArrayList<>(List.of(program, "-nostdin", "-i", "in.hevc", "-map", map));
        command.addAll(List.of("-fps_mode", "passthrough", "-f", "rawvideo", "-y", "out.yuv"));
        succeed(command, folder);
        return Files.readAllBytes(folder.resolve("out.yuv"));
    }

    /** 10-bit frames as yuv420p10le. */
    public static byte[] deepRaw(List<Frame> frames) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (Frame frame : frames) {
            for (int c = 0; c < 3; c++) {
                for (short sample : frame.deepPlane(c)) {
                    out.write(sample);
                    out.write(sample >> 8);
                }
            }
        }
        return out.toByteArray();
    }

    /** A JVM of its own for a class of these tests. */
    public static ProcessBuilder java(Class<?> main, String... flags) {
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString());
        builder.command().addAll(List.of(flags));
        builder.command()
                .addAll(List.of(
                        "--enable-native-access=ALL-UNNAMED",
                        "-cp",
                        System.getProperty("java.class.path"),
                        main.getName()));
        builder.environment().remove("JAVA_TOOL_OPTIONS");
        return builder;
    }

    public static Finished run(ProcessBuilder builder, Path scratch, Duration limit)
            throws IOException, InterruptedException {
        Path out = scratch.resolve("out.txt");
        Path err = scratch.resolve("err.txt");
        Process process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        try {
            assertThat(process.waitFor(limit.toSeconds(), TimeUnit.SECONDS))
                    .as("ended in time")
                    .isTrue();
        } finally {
            process.destroyForcibly();
        }
        return new Finished(process.exitValue(), Files.readString(out), Files.readString(err));
    }
}
