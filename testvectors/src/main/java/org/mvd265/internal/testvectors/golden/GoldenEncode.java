package org.mvd265.internal.testvectors.golden;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** An encode of the generated scene, with the SHA-256 of its stream. All other settings are the defaults. */
public record GoldenEncode(
        int width,
        int height,
        int views,
        int frames,
        String preset,
        String structure,
        int qp,
        int bitDepth,
        String sha256) {
    /** Those of encodes.txt. */
    public static List<GoldenEncode> all() {
        try (InputStream file = Objects.requireNonNull(GoldenEncode.class.getResourceAsStream("encodes.txt"))) {
            return new String(file.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> parse(line.split("[ x]")))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static GoldenEncode parse(String[] words) {
        return new GoldenEncode(
                Integer.parseInt(words[0]),
                Integer.parseInt(words[1]),
                Integer.parseInt(words[2]),
                Integer.parseInt(words[3]),
                words[4],
                words[5],
                Integer.parseInt(words[6]),
                words.length > 8 ? Integer.parseInt(words[7]) : 8,
                words[words.length - 1]);
    }

    /** Its settings, for the user. */
    public String name() {
        return width + "x" + height + ", " + views + " views, " + frames + " frames, " + preset + ", " + structure
                + ", QP " + qp + (bitDepth == 8 ? "" : ", " + bitDepth + " bits");
    }
}
