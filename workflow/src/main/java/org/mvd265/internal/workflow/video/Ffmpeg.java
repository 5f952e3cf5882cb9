package org.mvd265.internal.workflow.video;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mvd265.internal.workflow.file.InputException;

/** Runs the programs {@code ffmpeg} and {@code ffprobe}. */
public final class Ffmpeg {
    private static final List<String> FFMPEG = List.of("ffmpeg", "-nostdin", "-hide_banner", "-nostats");
    private static final List<String> FFPROBE = List.of("ffprobe", "-v", "error", "-of", "json");

    private static final Pattern START = Pattern.compile("Duration: .*, start: (-?\\d+\\.\\d+)");

    private Ffmpeg() {}

    /** It is not installed. */
    public static final class Missing extends IOException {
        private static final long serialVersionUID = 1;

        Missing(String program, IOException cause) {
            super(program + " is not installed", cause);
        }
    }

    /** What a run printed, and whether it ended well. */
    public record Result(boolean succeeded, String log) {
        /** The time that FFmpeg calls 0, in seconds by the file's own clock. */
        public double start() {
            Matcher start = START.matcher(log);
            return start.find() ? Double.parseDouble(start.group(1)) : 0;
        }

        /** Refuses the file if the run has failed. */
        Result require(Path file, String problem) throws InputException {
            if (!succeeded) {
                throw new InputException(file, problem + ": " + lastLine());
            }
            return this;
        }

        public String lastLine() {
            return log.strip().lines().reduce("no reason given", (earlier, later) -> later);
        }
    }

    /** Reads a run's standard output to its end. */
    public interface OutputReader {
        void read(InputStream output) throws IOException;
    }

    /** A playlist in disguise must not make ffmpeg reach for the network. */
    public static List<String> input(Path file) {
        return List.of("-protocol_whitelist", "file", "-i", "file:" + file.toAbsolutePath());
    }

    /** Runs it to its end. The arguments are words, or lists of words. */
    public static Result run(OutputReader reader, Object... arguments) throws IOException {
        return run(FFMPEG, reader, arguments);
    }

    /** The same for {@code ffprobe}, which answers in JSON. */
    static Result probe(OutputReader reader, Object... arguments) throws IOException {
        return run(FFPROBE, reader, arguments);
    }

    static Running start(Object... arguments) throws IOException {
        return new Running(FFMPEG, arguments);
    }

    private static Result run(List<String> program, OutputReader reader, Object[] arguments) throws IOException {
        try (Running running = new Running(program, arguments)) {
            reader.read(running.output());
            return running.await();
        }
    }

    public static void ignore(InputStream output) throws IOException {
        output.transferTo(OutputStream.nullOutputStream());
    }

    /** A run, which closing ends. */
    static final class Running implements Closeable {
        private static final int MAX_LOG_BYTES = 16 << 20;

        private final Path log = Files.createTempFile("mvd265-ffmpeg", ".log");
        private final Process process;

        private Running(List<String> program, Object[] arguments) throws IOException {
            log.toFile().deleteOnExit();
            List<String> command = Stream.concat(program.stream(), Stream.of(arguments))
                    .flatMap(word -> word instanceof List<?> words ? words.stream() : Stream.of(word))
                    .map(String::valueOf)
                    .toList();
            try {
                process =
                        new ProcessBuilder(command).redirectError(log.toFile()).start();
            } catch (IOException e) {
                Files.delete(log);
                throw new Missing(program.get(0), e);
            }
        }

        InputStream output() {
            return process.getInputStream();
        }

        Result await() throws IOException {
            try (InputStream in = Files.newInputStream(log)) {
                boolean succeeded = process.waitFor() == 0;
                return new Result(succeeded, new String(in.readNBytes(MAX_LOG_BYTES), StandardCharsets.UTF_8));
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("interrupted");
            }
        }

        @Override
        public void close() throws IOException {
            process.destroyForcibly();
            output().close();
            if (!log.toFile().delete()) {
                log.toFile().deleteOnExit();
            }
        }
    }
}
