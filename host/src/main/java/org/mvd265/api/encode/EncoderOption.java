package org.mvd265.api.encode;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One value of the {@link EncoderSettings}: its name, type, range and default. {@link EncoderOptions} lists them.
 *
 * @param <T> the type of the value
 */
public final class EncoderOption<T> {
    private final String name;
    private final Class<T> type;
    private final @Nullable Function<String, T> parser;
    private int min;
    private int max = Integer.MAX_VALUE;
    private @Nullable T byDefault;
    private String label = "";
    private String help = "";

    /** One without a parser can only be set by a program. */
    EncoderOption(String name, Class<T> type, @Nullable Function<String, T> parser) {
        this.name = name;
        this.type = type;
        this.parser = parser;
    }

    static EncoderOption<Boolean> flag(String name) {
        return new EncoderOption<>(name, Boolean.class, text -> switch (text) {
            case "on" -> true;
            case "off" -> false;
            default -> throw new IllegalArgumentException("'" + text + "' is neither on nor off");
        });
    }

    static EncoderOption<Boolean> flag(String name, boolean byDefault) {
        return flag(name).byDefault(byDefault);
    }

    static EncoderOption<Integer> whole(String name, int min, int max) {
        return new EncoderOption<>(name, Integer.class, Integer::valueOf).range(min, max);
    }

    static EncoderOption<Integer> whole(String name, int min, int max, int byDefault) {
        return whole(name, min, max).byDefault(byDefault);
    }

    static EncoderOption<Double> number(String name, int min, int max) {
        return new EncoderOption<>(name, Double.class, text -> new BigDecimal(text).doubleValue()).range(min, max);
    }

    static <E extends Enum<E>> EncoderOption<E> choice(String name, Class<E> type) {
        E[] constants = type.getEnumConstants();
        return new EncoderOption<>(name, type, text -> Stream.of(constants)
                .filter(constant -> spelling(constant).equals(spelling(text)))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("'" + text + "' is not one of "
                        + Stream.of(constants).map(EncoderOption::spelling).collect(Collectors.joining(", ")))));
    }

    static <E extends Enum<E>> EncoderOption<E> choice(String name, E byDefault) {
        return choice(name, byDefault.getDeclaringClass()).byDefault(byDefault);
    }

    static String spelling(Object constant) {
        return constant.toString().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private EncoderOption<T> range(int least, int most) {
        min = least;
        max = most;
        return this;
    }

    EncoderOption<T> byDefault(T value) {
        byDefault = value;
        return this;
    }

    /** Null where the preset or other settings decide. */
    public @Nullable T byDefault() {
        return byDefault;
    }

    EncoderOption<T> help(String valueLabel, String text) {
        label = valueLabel;
        help = text;
        return this;
    }

    /** What the command's help says of it. */
    public String help() {
        return help;
    }

    /** What that help calls the value. */
    public String label() {
        return label;
    }

    /** Its name in the command, in job files and in {@link EncoderSettings.Builder#option}. */
    public String name() {
        return name;
    }

    public Class<T> type() {
        return type;
    }

    /** The value that a user's text stands for. Throws IllegalArgumentException. */
    public T parse(String text) {
        if (parser == null) {
            throw new IllegalArgumentException(name + " has no form as text");
        }
        try {
            return parser.apply(text);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(
                    "'" + text + "' is not a " + (type == Integer.class ? "whole " : "") + "number", e);
        }
    }

    /** For an option that is a number. */
    Object valueOf(double number) {
        if (type != Integer.class) {
            return number;
        }
        if (number != (int) number) {
            throw new IllegalArgumentException(name + " is " + number + " but must be a whole number");
        }
        return (int) number;
    }

    void check(Object value) {
        if (value instanceof Number number && !(number.doubleValue() >= min && number.doubleValue() <= max)) {
            String range = max == Integer.MAX_VALUE ? "at least " + min : "from " + min + " to " + max;
            throw new IllegalArgumentException(
                    name + " is " + value.toString().replaceAll("\\.0$", "") + " but must be " + range);
        }
    }

    @Override
    public String toString() {
        return name;
    }
}
