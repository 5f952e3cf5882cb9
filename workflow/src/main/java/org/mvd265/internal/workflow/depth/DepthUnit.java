package org.mvd265.internal.workflow.depth;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mvd265.api.media.DepthRepresentation;

/** The length that a distance of 1 stands for. */
public record DepthUnit(double metres) {
    public static final DepthUnit MILLIMETRE = new DepthUnit(0.001);
    public static final DepthUnit METRE = new DepthUnit(1);

    private static final Map<String, Integer> DECIMALS = Map.of("um", 6, "mm", 3, "cm", 2, "m", 0);

    /** Reads {@code mm}, {@code m} and so on, or a multiple such as {@code 0.2mm}. */
    public static DepthUnit parse(String text) {
        Matcher parts =
                Pattern.compile("(\\d{1,9}(?:\\.\\d{1,12})?)? ?([umc]?m)").matcher(text);
        BigDecimal count =
                parts.matches() ? new BigDecimal(Objects.requireNonNullElse(parts.group(1), "1")) : BigDecimal.ZERO;
        if (count.signum() == 0) {
            throw new IllegalArgumentException("'" + text + "' is not um, mm, cm, m, or a multiple such as 0.2mm");
        }
        return new DepthUnit(count.movePointLeft(Objects.requireNonNull(DECIMALS.get(parts.group(2))))
                .doubleValue());
    }

    /** The unit of a representation's values, as words that can follow a number. */
    public static String nameOf(DepthRepresentation depth) {
        if (depth.unit() == 0) {
            return "units";
        }
        if (depth.quantity() == DepthRepresentation.Quantity.DISPARITY) {
            return depth.unit() == 1 ? "pixels" : "units of " + figure(depth.unit(), 6) + " pixels";
        }
        return DECIMALS.keySet().stream()
                .filter(name -> parse(name).metres == depth.unit())
                .findFirst()
                .orElse("units of " + figure(1000 * depth.unit(), 6) + " mm");
    }

    /** A value to about as many digits as 8-bit depth can tell apart. */
    public static String figure(double value) {
        return Math.abs(value) >= 1000 ? Long.toString(Math.round(value)) : figure(value, 4);
    }

    private static String figure(double value, int digits) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(digits))
                .stripTrailingZeros()
                .toPlainString();
    }
}
