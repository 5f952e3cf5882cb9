package org.mvd265.api.media;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads and checks the unsigned numbers of HDR's metadata. */
final class HdrFields {
    static final long SHORT = 0xffff;
    static final long INT = 0xffff_ffffL;

    private HdrFields() {}

    static void check(String name, long value, long most) {
        if (value < 0 || value > most) {
            throw new IllegalArgumentException(name + " is " + value + " but must be from 0 to " + most);
        }
    }

    /** The numbers of a text that is written as an example is. */
    static long[] parse(String text, String example) {
        String form = Pattern.quote(example).replaceAll("\\d+", Matcher.quoteReplacement("\\E(\\d{1,10})\\Q"));
        Matcher matcher = Pattern.compile(form).matcher(text.replace(" ", ""));
        if (!matcher.matches()) {
            throw new IllegalArgumentException("'" + text + "' is not of the form " + example);
        }
        return IntStream.rangeClosed(1, matcher.groupCount())
                .mapToLong(group -> Long.parseLong(matcher.group(group)))
                .toArray();
    }

    /** A number that has 16 bits in a stream. */
    static int small(long value) {
        check("a value", value, SHORT);
        return (int) value;
    }

    static Chromaticity chromaticity(long[] numbers, int at) {
        return new Chromaticity(small(numbers[at]), small(numbers[at + 1]));
    }
}
