package org.mvd265.internal.workflow.video;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** A positive fraction in its lowest terms: a frame rate, or the shape of a sample. */
public record Ratio(int numerator, int denominator) {
    public Ratio {
        if (numerator <= 0 || denominator <= 0) {
            throw new IllegalArgumentException(numerator + "/" + denominator + " is not positive");
        }
        int divisor = BigInteger.valueOf(numerator)
                .gcd(BigInteger.valueOf(denominator))
                .intValue();
        numerator /= divisor;
        denominator /= divisor;
    }

    /** Reads {@code 25}, {@code 12.5}, {@code 30000/1001} or {@code 30000:1001}; 29.97 and its kin are NTSC's rates. */
    public static Ratio parse(String text) {
        if (text.matches("\\d{1,9}[/:]\\d{1,9}")) {
            String[] terms = text.split("[/:]", 2);
            return new Ratio(Integer.parseInt(terms[0]), Integer.parseInt(terms[1]));
        }
        if (!text.matches("\\d{1,4}(\\.\\d{1,20})?")) {
            throw new IllegalArgumentException("'" + text + "' is not a rate such as 25, 29.97 or 30000/1001");
        }
        double value = new BigDecimal(text).doubleValue();
        int whole = (int) Math.ceil(value);
        if (whole > 0 && whole % 6 == 0 && Math.abs(value - whole / 1.001) < 0.005) {
            return new Ratio(whole * 1000, 1001);
        }
        return new Ratio((int) Math.round(value * 100_000), 100_000);
    }

    /** Exact if the lowest terms fit, and otherwise as near as terms that do. Both must be positive. */
    public static Ratio near(long numerator, long denominator) {
        long divisor = BigInteger.valueOf(numerator)
                .gcd(BigInteger.valueOf(denominator))
                .longValue();
        divisor *= (Math.max(numerator, denominator) / divisor - 1) / Integer.MAX_VALUE + 1;
        return new Ratio((int) Math.max(1, numerator / divisor), (int) Math.max(1, denominator / divisor));
    }

    /** Null unless both terms are positive, which is how streams leave a value unstated. */
    public static @Nullable Ratio ifStated(int numerator, int denominator) {
        return numerator > 0 && denominator > 0 ? new Ratio(numerator, denominator) : null;
    }

    /** Whether they differ by no more than NTSC's rates do from the whole ones. */
    public boolean isCloseTo(Ratio other) {
        return Math.abs(value() / other.value() - 1) < 0.0015;
    }

    public double value() {
        return (double) numerator / denominator;
    }

    @Override
    public String toString() {
        return denominator == 1 ? Integer.toString(numerator) : numerator + "/" + denominator;
    }
}
