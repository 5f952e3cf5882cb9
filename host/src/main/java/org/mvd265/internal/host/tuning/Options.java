package org.mvd265.internal.host.tuning;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Reads the named options of the settings, and refuses those that nobody asked for. */
public final class Options {
    private final Map<String, String> values;
    private final Set<String> known = new LinkedHashSet<>();

    public Options(Map<String, String> values) {
        this.values = values;
    }

    public boolean flag(String name, boolean otherwise) {
        known.add(name);
        String value = values.getOrDefault(name, otherwise ? "on" : "off");
        if (!value.equals("on") && !value.equals("off")) {
            throw new IllegalArgumentException(name + " is " + value + " but must be on or off");
        }
        return value.equals("on");
    }

    public double number(String name, double otherwise, int min, int max) {
        known.add(name);
        String text = values.get(name);
        if (text == null) {
            return otherwise;
        }
        double value = text.matches("\\d+(\\.\\d+)?") ? Double.parseDouble(text) : Double.NaN;
        if (value >= min && value <= max) {
            return value;
        }
        throw new IllegalArgumentException(name + " is " + text + " but must be a number from " + min + " to " + max);
    }

    public int wholeNumber(String name, int otherwise, int min, int max) {
        double value = number(name, otherwise, min, max);
        if (value != (int) value) {
            throw new IllegalArgumentException(name + " is " + values.get(name) + " but must be a whole number");
        }
        return (int) value;
    }

    /** The constant whose name, in lower case, is the value. */
    public <E extends Enum<E>> E choice(String name, E otherwise) {
        known.add(name);
        E[] constants = otherwise.getDeclaringClass().getEnumConstants();
        List<String> names = Stream.of(constants)
                .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                .toList();
        String text = values.get(name);
        if (text != null && !names.contains(text)) {
            throw new IllegalArgumentException(
                    name + " is " + text + " but must be one of " + String.join(", ", names));
        }
        return text == null ? otherwise : constants[names.indexOf(text)];
    }

    /** Names that another part of the encoder reads. */
    public void allow(Set<String> names) {
        known.addAll(new TreeSet<>(names));
    }

    /** To be called once all options have been read. */
    public void refuseUnknown() {
        for (String name : values.keySet()) {
            if (!known.contains(name)) {
                throw new IllegalArgumentException(
                        "there is no tool, rule or option " + name + "; the names are " + String.join(", ", known));
            }
        }
    }
}
