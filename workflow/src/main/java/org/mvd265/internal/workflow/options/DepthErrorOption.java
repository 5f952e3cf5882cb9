package org.mvd265.internal.workflow.options;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.DepthTolerance;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.internal.workflow.depth.DepthUnit;

/** The value of {@code --max-depth-error}: a number of levels, or else a tolerance with its unit. */
record DepthErrorOption(int levels, @Nullable DepthTolerance tolerance) {
    private static final Pattern WITH_UNIT = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,12})?) ?(%|px|[umc]?m)");

    static DepthErrorOption parse(String text) {
        if (text.matches("\\+?\\d{1,9}")) {
            return new DepthErrorOption(Integer.parseInt(text), null);
        }
        Matcher parts = WITH_UNIT.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    "--max-depth-error must be from 0 to 255 levels, or such as 5mm, 0.25px or 0.5%, but is '" + text
                            + "'");
        }
        double amount = Double.parseDouble(parts.group(1));
        return new DepthErrorOption(
                -1,
                switch (parts.group(2)) {
                    case "%" -> new DepthTolerance(amount, DepthTolerance.Unit.PERCENT);
                    case "px" -> new DepthTolerance(amount, DepthTolerance.Unit.PIXELS);
                    default ->
                        new DepthTolerance(
                                amount == 0 ? 0 : DepthUnit.parse(text).metres(), DepthTolerance.Unit.METRES);
                });
    }

    void applyTo(EncoderSettings.Builder settings) {
        if (tolerance == null) {
            settings.maxDepthError(levels);
        } else {
            settings.maxDepthError(tolerance);
        }
    }
}
