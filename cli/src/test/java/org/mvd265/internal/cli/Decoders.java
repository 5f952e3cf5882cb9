package org.mvd265.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/** Decoders that we did not write. A test that needs a missing one is skipped, but in CI FFmpeg must be there. */
public final class Decoders {
    private static final String FFMPEG_7 = "org/bytedeco/ffmpeg/linux-x86_64-gpl/";

    private Decoders() {}

    /** The base layer, as raw 4:2:0. */
    public static byte[] ffmpeg(Path stream) throws IOException {
        return decode(stream, List.of("ffmpeg"), List.of());
    }

    /** One view of an MV-HEVC stream, by its layer. */
    public static byte[] ffmpeg7(Path stream, int layer) throws IOException {
        return decode(stream, List.of(unpackFfmpeg7().toString()), List.of("-map", "0:v:vidx:" + layer));
    }

    /** The base layer's properties, one {@code key=value} a line. */
    public static String ffprobe(Path stream) throws IOException {
        return run(stream.getParent(), "ffprobe", "-v", "quiet", "-show_streams", stream);
    }

    /** The system's FFmpeg, and FFmpeg 7.1. */
    public static List<String> bothFfmpegs() throws IOException {
        return List.of("ffmpeg", unpackFfmpeg7().toString());
    }

    /** Skips the test without HTM. What can be checked without it belongs in another test. */
    public static void assumeHtm() {
        assumeTrue(System.getenv("HTM_BIN") != null, "HTM_BIN does not name the folder of HTM's programs");
    }

    /** Checks that HTM decodes a stream to the files {@code layer_N.yuv} of a folder. */
    public static void assertHtmDecodes(Path stream, Path expected, int layers) throws IOException {
        Path decoded = htm(stream);
        for (int layer = 0; layer < layers; layer++) {
            String name = "layer_" + layer + ".yuv";
            assertThat(decoded.resolve(name)).isNotEmptyFile().hasSameBinaryContentAs(expected.resolve(name));
        }
    }

    /** Decodes every layer to {@code layer_N.yuv} in a new folder, and checks the picture hashes. */
    public static Path htm(Path stream) throws IOException {
        assumeHtm();
        Path programs = Path.of(System.getenv("HTM_BIN")).toAbsolutePath();
        Path decoder =
                programs.resolve(Files.exists(programs.resolve("TAppDecoder")) ? "TAppDecoder" : "TAppDecoderStatic");
        Path folder = Files.createTempDirectory(stream.getParent(), "htm");
        assertThat(run(folder, decoder, "-b", stream, "-o", "layer.yuv", "--Depth420OutputFlag=1"))
                .doesNotContain("ERROR");
        return folder;
    }

    private static byte[] decode(Path stream, List<String> program, List<String> map) throws IOException {
        Path pictures = Files.createTempFile(stream.getParent(), "ffmpeg", ".yuv");
        List<String> output = List.of("-fps_mode", "passthrough", "-f", "rawvideo", "-y", pictures.toString());
        run(stream.getParent(), program, "-nostdin", "-v", "error", "-i", stream, map, output);
        return Files.readAllBytes(pictures);
    }

    /** Runs a program in a folder, and returns all that it prints. */
    public static String run(Path folder, Object... command) throws IOException {
        List<String> words = Run.words(command);
        ProcessBuilder builder =
                new ProcessBuilder(words).directory(folder.toFile()).redirectErrorStream(true);
        Path home = Path.of(words.get(0)).getParent();
        if (home != null) {
            builder.environment().put("LD_LIBRARY_PATH", home.toString());
        }
        Path logFile = Files.createTempFile(folder, "decoder", ".log");
        Process process;
        try {
            process = builder.redirectOutput(logFile.toFile()).start();
        } catch (IOException e) {
            return missing(words.get(0));
        }
        // HTM can spin for ever on a stream that it misreads.
        process.onExit().completeOnTimeout(process, 60, TimeUnit.SECONDS).join();
        int status = process.destroyForcibly().onExit().join().exitValue();
        String log = Files.readString(logFile, StandardCharsets.ISO_8859_1);
        assertThat(status).as("%s%n%s", words, log).isZero();
        return log;
    }

    /** Skips the test for want of something, or fails it in CI. */
    public static <T> T missing(String what) {
        assertThat(System.getenv("CI")).as("CI needs " + what).isNotEqualTo("true");
        return abort(what + " is not installed");
    }

    private static synchronized Path unpackFfmpeg7() throws IOException {
        Path folder = Path.of("target/ffmpeg-7").toAbsolutePath();
        Path program = folder.resolve("ffmpeg");
        if (Files.isExecutable(program)) {
            return program;
        }
        URL inJar = Decoders.class.getClassLoader().getResource(FFMPEG_7 + "ffmpeg");
        if (inJar == null) {
            return missing("FFmpeg 7.1");
        }
        Files.createDirectories(folder);
        JarFile jar = ((JarURLConnection) inJar.openConnection()).getJarFile();
        for (JarEntry entry : Collections.list(jar.entries())) {
            if (entry.getName().startsWith(FFMPEG_7) && !entry.isDirectory()) {
                Path file = folder.resolve(entry.getName().substring(FFMPEG_7.length()));
                Files.copy(jar.getInputStream(entry), file, StandardCopyOption.REPLACE_EXISTING);
            }
        }
        assertThat(program.toFile().setExecutable(true)).isTrue();
        return program;
    }
}
