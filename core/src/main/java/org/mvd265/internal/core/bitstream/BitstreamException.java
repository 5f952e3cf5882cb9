package org.mvd265.internal.core.bitstream;

/** A stream breaks the standard's rules, or needs a feature that we lack. The message is fit for users. */
public final class BitstreamException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BitstreamException(String message) {
        super(message);
    }

    public static BitstreamException unsupported(String feature) {
        return new BitstreamException("not supported: " + feature);
    }

    /** For a fault in an extension of the parameter sets, where the drafts of the standard had other syntax. */
    public BitstreamException orFromADraft() {
        return new BitstreamException(
                getMessage() + "; or the stream is from a pre-standard HTM, and only that version's decoder reads it");
    }

    public static void check(boolean condition, String message) {
        if (!condition) {
            throw new BitstreamException(message);
        }
    }

    /** Returns the value if it lies in [min, max]. */
    public static int inRange(String name, int value, int min, int max) {
        if (value < min || value > max) {
            throw new BitstreamException(name + " is " + value + ", outside " + min + " to " + max);
        }
        return value;
    }
}
