package org.mvd265.api.encode;

import java.math.BigDecimal;
import java.util.Locale;

/** Typed settings as the text that the command has for them. */
final class OptionText {
    private OptionText() {}

    static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static String of(String name, double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(name + " is " + value + " but must be a number");
        }
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
