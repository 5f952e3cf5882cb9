package org.mvd265.internal.cli.container;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ShortBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.mvd265.api.decode.DecodedPicture;
import org.mvd265.api.decode.Decoder;
import org.mvd265.api.decode.DecoderSettings;
import org.mvd265.api.encode.Backend;
import org.mvd265.api.encode.Preset;
import org.mvd265.api.workflow.VideoClip;
import org.mvd265.internal.cli.Decoders;
import org.mvd265.internal.cli.Run;
import org.mvd265.internal.cli.main.Main;
import org.mvd265.internal.workflow.video.CodedStream;

/** Makes and inspects files in a test's folder. In a command line, a word that starts with @ names one of them. */
record Media(Path folder) {
    static final String PICTURES = "-f lavfi -i testsrc2=s=64x48:r=30";
    static final String HEVC = " -c:v libx265 -x265-params log-level=0:info=0 ";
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

    /** The same in a JVM that finds FFmpeg 7.1. */
    Run runWithFfmpeg7(String line) throws IOException {
        Path home = Path.of(Decoders.bothFfmpegs().get(1)).getParent();
        for (String program : List.of("ffmpeg", "ffprobe")) {
            assertThat(home.resolve(program).toFile().setExecutable(true)).isTrue();
            script(program, "LD_LIBRARY_PATH='" + home + "' exec '" + home.resolve(program) + "' \"$@\"");
        }
        return runWithOwnPrograms(line);
    }

    void script(String name, String text) throws IOException {
        assertThat(Files.writeString(file(name), "#!/bin/sh\n" + text).toFile().setExecutable(true))
                .isTrue();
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
                            .qp(4)
                            .preset(Preset.ULTRAFAST)
                            .backend(Backend.CPU)
                            .build(),
                    file(name));
        }
    }

    /** Writes 16-bit samples, each by its place. */
    void pgm(String name, int width, int height, IntUnaryOperator samples) throws IOException {
        Files.writeString(
                file(name),
                IntStream.range(0, width * height)
                        .map(samples)
                        .mapToObj(Integer::toString)
                        .collect(Collectors.joining(" ", "P2 " + width + " " + height + " 65535 ", "")));
    }

    /** Each frame's pictures, through the library. */
    List<List<DecodedPicture>> decode(String name) throws IOException {
        List<List<DecodedPicture>> frames = new ArrayList<>();
        try (CodedStream in = CodedStream.open(file(name));
                Decoder decoder = Decoder.open(in.bytes(), DecoderSettings.defaults())) {
            for (var unit = decoder.next(); unit.isPresent(); unit = decoder.next()) {
                frames.add(unit.get().pictures());
            }
        }
        return frames;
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

    /** The first picture as FFmpeg 7.1 shows it, which crops, turns and reads second views. */
    BufferedImage shown(String name, String options) throws IOException {
        return ImageIO.read(new ByteArrayInputStream(output(
                Decoders.bothFfmpegs().get(1),
                "-i " + name + " " + options
                        + " -frames:v 1 -sws_flags accurate_rnd+full_chroma_int"
                        + " -pix_fmt rgb24 -c:v png -f image2pipe")));
    }

    BufferedImage eye(String name, String side) throws IOException {
        return shown(name, "-map 0:v:vpos:" + side);
    }

    /** Checks their sizes, and the mean difference of their red, green and blue. */
    static void assertAlike(BufferedImage actual, BufferedImage expected, double tolerance) {
        assertThat(actual.getWidth() + "x" + actual.getHeight())
                .isEqualTo(expected.getWidth() + "x" + expected.getHeight());
        int[] one = actual.getRGB(0, 0, actual.getWidth(), actual.getHeight(), null, 0, actual.getWidth());
        int[] other = expected.getRGB(0, 0, actual.getWidth(), actual.getHeight(), null, 0, actual.getWidth());
        assertThat(IntStream.range(0, 3 * one.length)
                        .map(i -> Math.abs((one[i / 3] >> i % 3 * 8 & 255) - (other[i / 3] >> i % 3 * 8 & 255)))
                        .average()
                        .orElseThrow())
                .isLessThanOrEqualTo(tolerance);
    }

    /** All that FFmpeg 7.1 says of a file's streams. */
    String describe(String name) throws IOException {
        return Decoders.run(folder, Decoders.bothFfmpegs().get(1), words("-nostdin -i " + name + " -c copy -f null -"))
                .replaceFirst("(?s)Stream mapping.*", "");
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

    /** When the sound first gets loud, in seconds by the file's own clock. */
    double toneStart(String name) throws IOException {
        ShortBuffer samples = ByteBuffer.wrap(output(
                        "ffmpeg",
                        "-copyts -i " + name
                                + " -af aresample=min_comp=0.0001:min_hard_comp=0.005:first_pts=0 -f s16be"))
                .asShortBuffer();
        return IntStream.range(0, samples.limit())
                        .filter(i -> Math.abs(samples.get(i)) > 16000)
                        .findFirst()
                        .orElseThrow()
                / 48000.0;
    }
}
