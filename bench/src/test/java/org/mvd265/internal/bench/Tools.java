package org.mvd265.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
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

    /** The raw files that HTM's decoder, in the folder that HTM_BIN names, makes of a stream. */
    public static List<byte[]> htmLayers(byte[] stream, int layers, Path folder)
            throws IOException, InterruptedException {
        Path decoder = Path.of(System.getenv("HTM_BIN"), "TAppDecoder").toAbsolutePath();
        Files.write(folder.resolve("in.bit"), stream);
        ProcessBuilder htm = new ProcessBuilder(
                decoder + (Files.exists(decoder) ? "" : "Static"), "-b", "in.bit", "-o", "layer.yuv");
        assertThat(run(htm.directory(folder.toFile()), folder).status()).isZero();
        List<byte[]> files = new ArrayList<>();
        for (int layer = 0; layer < layers; layer++) {
            files.add(Files.readAllBytes(folder.resolve("layer_" + layer + ".yuv")));
        }
        return files;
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
