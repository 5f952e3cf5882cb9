package org.mvd265.internal.workflow.video;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.file.InputException;

/**
 * A coded file, decoded by the {@code ffmpeg} program. That hands over the samples as they are, so depth keeps its
 * range and precision, and conversion is the same as for every other source.
 */
final class FfmpegReader extends Y4mReader {
    private static final Pattern STREAM =
            Pattern.compile("Stream #.*?: Video: (\\w+)[^,]*, (\\w+)(?:\\((?:tv, |pc, )?(\\w+))?");
    private static final Map<String, Integer> MATRICES =
            Map.of("bt709", Display.BT_709, "bt470bg", 5, "smpte170m", 6, "bt2020nc", 9);
    private static final String LOSSLESS = "format=gray|gray10le|gray12le|gray16le|yuvj420p|yuvj422p|yuvj444p"
            + "|yuv420p|yuv420p10le|yuv420p12le|yuv420p16le|yuv422p|yuv422p10le|yuv422p12le|yuv422p16le"
            + "|yuv444p|yuv444p10le|yuv444p12le|yuv444p16le";

    private final Process process;
    private final Path log;

    private FfmpegReader(String name, InputStream in, Y4mHeader header, Process process, Path log) {
        super(name, in, header);
        this.process = process;
        this.log = log;
    }

    static VideoReader open(Path file, Consumer<String> notes) throws IOException {
        String name = file.toString();
        String probe = ask(name, input(file));
        Matcher stream = STREAM.matcher(probe);
        if (!stream.find()) {
            throw new InputException(name, "ffmpeg finds no video in it: " + lastLine(probe));
        }
        String pixels = stream.group(2);
        boolean rgb = pixels.matches(".*(rgb|bgr|gbr|pal8).*");
        Path log = Files.createTempFile("mvd265-ffmpeg", ".log");
        log.toFile().deleteOnExit();
        Process process = new ProcessBuilder(command(file, rgb ? rgbFilter(pixels) : LOSSLESS))
                .redirectError(log.toFile())
                .start();
        try {
            InputStream in = new BufferedInputStream(process.getInputStream());
            in.mark(1);
            if (in.read() < 0) {
                throw new InputException(name, "ffmpeg cannot decode it: " + lastLine(Files.readAllBytes(log)));
            }
            in.reset();
            Y4mHeader header = Y4mHeader.read(name, in);
            notes.accept(name + ": " + stream.group(1) + " video (" + pixels + "), decoded by ffmpeg");
            return new FfmpegReader(name, in, rgb ? asRgb(header) : withMatrix(header, stream.group(3)), process, log);
        } catch (IOException e) {
            process.destroyForcibly();
            Files.deleteIfExists(log);
            throw e;
        }
    }

    /** Y4M has no RGB, so the planes travel under the name of 4:4:4. */
    private static String rgbFilter(String pixels) {
        boolean wide = pixels.matches(".*(48|64|p9|p1\\d|rgb10|bgr10|f32).*");
        return wide ? "format=gbrp16le,mergeplanes=0x000102:yuv444p16le" : "format=gbrp,mergeplanes=0x000102:yuv444p";
    }

    private static Y4mHeader asRgb(Y4mHeader header) {
        return new Y4mHeader(
                new Layout(header.layout().size(), Sampling.GBR, header.layout().bitDepth()),
                header.display().convertedFromRgb(),
                header.bytes());
    }

    /** Y4M has no tag for the matrix, so it is taken from ffmpeg's description of the file. */
    private static Y4mHeader withMatrix(Y4mHeader header, @Nullable String name) {
        int matrix = MATRICES.getOrDefault(String.valueOf(name), Display.UNKNOWN_MATRIX);
        return new Y4mHeader(header.layout(), header.display().withMatrix(matrix), header.bytes());
    }

    /** A playlist in disguise must not make ffmpeg reach for the network. */
    private static List<String> input(Path file) {
        return List.of("-protocol_whitelist", "file", "-i", "file:" + file.toAbsolutePath());
    }

    private static List<String> command(Path file, String filter) throws IOException {
        String sync = ask(file.toString(), List.of("-h", "long")).contains("-fps_mode") ? "-fps_mode" : "-vsync";
        List<String> command = new ArrayList<>(List.of("ffmpeg", "-nostdin", "-v", "error", "-xerror"));
        command.addAll(input(file));
        command.addAll(List.of("-map", "0:V:0", sync, "passthrough", "-vf", filter));
        command.addAll(List.of("-strict", "-1", "-f", "yuv4mpegpipe", "-"));
        return command;
    }

    private static String ask(String name, List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of("ffmpeg", "-nostdin", "-hide_banner"));
        command.addAll(arguments);
        Process process;
        try {
            process = new ProcessBuilder(command).redirectErrorStream(true).start();
        } catch (IOException e) {
            throw new InputException(name, "is coded video, and reading it needs ffmpeg: install that, or give Y4M");
        }
        try (InputStream in = process.getInputStream()) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    /** ffmpeg ends a truncated file with status 0, so any error that it prints counts. */
    @Override
    boolean startFrame(int frame) throws IOException {
        if (super.startFrame(frame)) {
            return true;
        }
        try {
            if (process.waitFor() != 0 || Files.size(log) > 0) {
                throw new InputException(
                        name, "ffmpeg failed after " + frame + " frames: " + lastLine(Files.readAllBytes(log)));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        }
        return false;
    }

    private static String lastLine(byte[] text) {
        return lastLine(new String(text, StandardCharsets.UTF_8));
    }

    private static String lastLine(String text) {
        return text.strip().lines().reduce("no reason given", (earlier, later) -> later);
    }

    @Override
    public void close() throws IOException {
        process.destroyForcibly();
        super.close();
        if (!log.toFile().delete()) {
            log.toFile().deleteOnExit();
        }
    }
}
