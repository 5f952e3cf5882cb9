package org.mvd265.internal.workflow.video;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** SMPTE time codes, which label frames by the clock of the camera that took them. */
public final class Timecode {
    private static final Pattern LABEL = Pattern.compile("(\\d{1,2}):(\\d\\d):(\\d\\d)([:;.])(\\d{1,3})");

    private Timecode() {}

    /**
     * The frames since the label of all zeros, as seconds at the nearest whole rate; null if the text is no time code.
     */
    static @Nullable Double seconds(String text, Ratio rate) {
        Matcher label = LABEL.matcher(text);
        if (!label.matches()) {
            return null;
        }
        long perSecond = Math.round(rate.value());
        int minutes = 60 * Integer.parseInt(label.group(1)) + Integer.parseInt(label.group(2));
        long frames = perSecond * (60 * minutes + Integer.parseInt(label.group(3))) + Integer.parseInt(label.group(5));
        // Drop-frame code leaves out two labels in 30 at each minute but every tenth.
        long dropped = label.group(4).equals(":") ? 0 : perSecond / 30 * 2 * (minutes - minutes / 10);
        return (double) (frames - dropped) / Math.max(1, perSecond);
    }

    /** How long one of those seconds lasts: a little longer at NTSC's rates. */
    public static double secondAt(Ratio rate) {
        Ratio whole = new Ratio((int) Math.max(1, Math.round(rate.value())), 1);
        return rate.isCloseTo(whole) ? whole.value() / rate.value() : 1;
    }
}
