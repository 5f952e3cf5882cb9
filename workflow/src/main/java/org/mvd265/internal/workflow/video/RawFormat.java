package org.mvd265.internal.workflow.video;

import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The sample format of a raw file, under FFmpeg's name for it, and what a file's name or first bytes tell of it. */
public record RawFormat(Sampling sampling, int bitDepth) {
    public static final RawFormat USUAL = new RawFormat(Sampling.YUV420, 8);

    private static final String FORMAT = "(gray|yuv4(?:00|20|22|44)p)(?:(9|1[0246])(?:le)?)?";
    private static final Pattern IN_NAME = Pattern.compile("(?i)[_.-](?=gray\\d|yuv)" + FORMAT + "(?=[_.-])");
    private static final Pattern SIZE_IN_NAME = Pattern.compile("[_.-]([1-9]\\d{0,4})x([1-9]\\d{0,4})(?=[_.-])");

    public static RawFormat parse(String text) {
        Matcher parts = Pattern.compile("(?i)" + FORMAT).matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    "'" + text + "' is not a planar format such as yuv420p, yuv420p10le, yuv444p or gray16le");
        }
        return of(parts);
    }

    /** As in MPEG's {@code v0_texture_1920x1080_yuv420p10le.yuv}. */
    public static @Nullable RawFormat inName(Path file) {
        Matcher parts = IN_NAME.matcher(String.valueOf(file.getFileName()));
        return parts.find() ? of(parts) : null;
    }

    public static @Nullable Size sizeInName(Path file) {
        Matcher sides = SIZE_IN_NAME.matcher(String.valueOf(file.getFileName()));
        return sides.find() ? new Size(Integer.parseInt(sides.group(1)), Integer.parseInt(sides.group(2))) : null;
    }

    private static RawFormat of(Matcher parts) {
        Sampling sampling =
                switch (parts.group(1).toLowerCase(Locale.ROOT)) {
                    case "yuv420p" -> Sampling.YUV420;
                    case "yuv422p" -> Sampling.YUV422;
                    case "yuv444p" -> Sampling.YUV444;
                    default -> Sampling.MONO;
                };
        return new RawFormat(sampling, parts.group(2) == null ? 8 : Integer.parseInt(parts.group(2)));
    }

    /** Whether bytes are little-endian pairs: each high byte is then like the next one, and unlike its low byte. */
    public static boolean looksWide(byte[] bytes) {
        long withinPairs = 0;
        long betweenHighs = 0;
        for (int i = 0; i + 3 < bytes.length; i += 2) {
            withinPairs += Math.abs((bytes[i] & 255) - (bytes[i + 1] & 255));
            betweenHighs += Math.abs((bytes[i + 1] & 255) - (bytes[i + 3] & 255));
        }
        return withinPairs > 4L * bytes.length && withinPairs > 8 * betweenHighs;
    }

    public Layout layout(Size size) {
        return new Layout(size, sampling, bitDepth);
    }
}
