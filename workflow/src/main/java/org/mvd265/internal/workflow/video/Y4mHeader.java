package org.mvd265.internal.workflow.video;

import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.Limits;

/** The first line of a YUV4MPEG2 stream. */
record Y4mHeader(Layout layout, Display display, int bytes) {
    static final String MAGIC = "YUV4MPEG2";

    private static final int MAX_LINE = 1 << 16;
    private static final Pattern COLOUR =
            Pattern.compile("(mono|420|411|422|444)(?:jpeg|mpeg2|paldv|(alpha)|p?(8|9|1[0-6]))?");

    static Y4mHeader read(String name, InputStream in) throws IOException {
        String line = readLine(in);
        if (!line.startsWith(MAGIC) || !line.endsWith("\n")) {
            throw new InputException(name, "the Y4M header is damaged, or longer than " + MAX_LINE + " bytes");
        }
        int width = 0;
        int height = 0;
        String colour = "420";
        Ratio rate = null;
        Ratio aspect = null;
        boolean fullRange = false;
        FieldOrder fields = FieldOrder.PROGRESSIVE;
        for (String tag : line.substring(MAGIC.length()).strip().split("\\s+", -1)) {
            String value = tag.isEmpty() ? "" : tag.substring(1);
            try {
                switch (tag.isEmpty() ? ' ' : tag.charAt(0)) {
                    case 'W' -> width = Integer.parseInt(value);
                    case 'H' -> height = Integer.parseInt(value);
                    case 'C' -> colour = value;
                    case 'F' -> rate = ratio(value);
                    case 'A' -> aspect = ratio(value);
                    case 'I' -> fields = FieldOrder.ofY4m(value);
                    default -> fullRange |= tag.equals("XCOLORRANGE=FULL");
                }
            } catch (IllegalArgumentException e) {
                throw new InputException(name, "the Y4M header has a bad tag, " + InputException.quote(tag));
            }
        }
        // No packing allows more. The exact limit is checked before the first frame is read.
        Limits.checkSize(name, width, height, 2, 2);
        Layout layout = layout(name, new Size(width, height), colour);
        return new Y4mHeader(layout, new Display(rate, aspect, fullRange, Colour.UNSTATED, fields), line.length());
    }

    /** A line with its newline; without one at the end of the stream, or where the line is too long. */
    static String readLine(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int c = 0; c != '\n' && line.length() < MAX_LINE; line.append((char) c)) {
            c = in.read();
            if (c < 0) {
                break;
            }
        }
        return line.toString();
    }

    /** A zero term means that the writer did not know. */
    private static @Nullable Ratio ratio(String text) {
        return text.matches("0:\\d+|\\d+:0") ? null : Ratio.parse(text);
    }

    private static Layout layout(String name, Size size, String colour) throws InputException {
        Matcher parts = COLOUR.matcher(colour);
        if (!parts.matches()) {
            throw new InputException(name, "the Y4M colour format " + InputException.quote(colour) + " is not known");
        }
        Sampling sampling =
                switch (parts.group(1)) {
                    case "mono" -> Sampling.MONO;
                    case "420" -> Sampling.YUV420;
                    case "411" -> Sampling.YUV411;
                    case "422" -> Sampling.YUV422;
                    default -> parts.group(2) == null ? Sampling.YUV444 : Sampling.YUVA444;
                };
        return new Layout(size, sampling, parts.group(3) == null ? 8 : Integer.parseInt(parts.group(3)));
    }
}
