package org.mvd265.internal.cli.container;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.mvd265.api.encode.Backend;
import org.mvd265.api.encode.Preset;
import org.mvd265.api.workflow.VideoClip;
import org.mvd265.internal.cli.Decoders;
import org.mvd265.internal.cli.Run;
import org.mvd265.internal.cli.main.Main;

/** Makes and inspects files in a test's folder. In a command line, a word that starts with @ names one of them. */
record Media(Path folder) {
    static final String PICTURES = "-f lavfi -i testsrc2=s=64x48:r=30";
    static final String HEVC = " -c:v libx265 -x265-params log-level=0 ";
    static final int FRAME_BYTES = 64 * 48 * 3 / 2;

    Path file(String name) {
        return folder.resolve(name);
    }

    byte[] bytes(String name) throws IOException {
        return Files.readAllBytes(file(name));
    }

    List<String> words(String line) {
        return Stream.of(line.strip().split(" +"))
                .map(word -> word.startsWith("@") ? folder + "/" + word.substring(1) : word)
                .toList();
    }

    Run run(String line) {
        return Run.of(words(line));
    }

    /** Runs the command in a JVM that finds no programs but those in the folder. */
    Run runWithOwnPrograms(String line) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(Run.words(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                words(line)));
        builder.environment().put("PATH", folder.toString());
        Process process =
                builder.redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
        String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Run(process.onExit().join().exitValue(), "", err);
    }

    /** Its reconstruction goes to the folder "recon". */
    Run encode(String options) {
        return run("encode --preset ultrafast --backend cpu --force --recon @recon " + options);
    }

    /** Runs a batch of one job, named "job", whose output goes to the folder "batch". */
    Run batch(String keys) throws IOException {
        Files.writeString(
                file("jobs.yaml"),
                "version: 1\noutput: batch\njobs:\n  - {name: job, preset: ultrafast, " + keys + "}\n");
        return run("batch @jobs.yaml --backend cpu");
    }

    /** Encodes through the library. */
    void encode(VideoClip.Builder source, String name) throws IOException {
        try (VideoClip clip = source.open()) {
            clip.encode(
                    clip.settings()
                            .preset(Preset.ULTRAFAST)
                            .backend(Backend.CPU)
                            .build(),
                    file(name));
        }
    }

    byte[] recon(int layer) throws IOException {
        return bytes("recon/layer_" + layer + ".yuv");
    }

    void ffmpeg(String line) throws IOException {
        Decoders.run(folder, "ffmpeg", "-nostdin", "-v", "error", "-y", words(line));
    }

    /** What some FFmpeg makes of its input. */
    byte[] output(String program, String line) throws IOException {
        Decoders.run(folder, program, "-nostdin", "-y", words(line), "ffmpeg.out");
        return bytes("ffmpeg.out");
    }

    String probe(String name) throws IOException {
        return Decoders.ffprobe(file(name));
    }

    /** The seconds at which its frames are shown. */
    double[] times(String name) throws IOException {
        return Decoders.run(
                        folder,
                        "ffprobe",
                        words("-v quiet -select_streams v -show_entries frame=pts_time -of default=nw=1:nk=1"),
                        name)
                .lines()
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
