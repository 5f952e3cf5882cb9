package org.mvd265.internal.workflow.htm;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.InputNames;
import org.mvd265.internal.workflow.file.Limits;
import org.mvd265.internal.workflow.file.Storage;
import org.mvd265.internal.workflow.file.TextFile;

/** The keys of HTM configuration files. A later value replaces an earlier one, and an empty one unsets the key. */
public final class HtmConfig {
    private static final Pattern SETTING = Pattern.compile("(?s)([A-Za-z][\\w-]*+)\\s*+[:=](.*)");
    private static final Pattern SPACES = Pattern.compile("\\s+");

    /** A key as it was last set, and where. */
    record Entry(String key, String value, String place) {
        InputException refuse(String problem) {
            return new InputException(place, key + " " + InputException.quote(value) + " " + problem);
        }

        List<String> words() {
            return List.of(SPACES.split(value));
        }

        List<Integer> integers() throws InputException {
            List<Integer> integers = new ArrayList<>();
            for (String word : words()) {
                if (!word.matches("[-+]?\\d{1,9}(\\.0*)?")) {
                    throw refuse("must be whole numbers");
                }
                integers.add((int) Double.parseDouble(word));
            }
            return integers;
        }

        /** The one value that a per-layer key has in all layers. */
        int integer() throws InputException {
            List<Integer> values = integers();
            if (Set.copyOf(values).size() != 1) {
                throw refuse("must have one value for all layers");
            }
            return values.get(0);
        }

        Path path() throws InputException {
            try {
                return key.toLowerCase(Locale.ROOT).contains("inputfile") ? InputNames.toPath(value) : Path.of(value);
            } catch (InvalidPathException e) {
                throw refuse("is not a file name");
            }
        }
    }

    private final Map<String, Entry> entries = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Set<String> used = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private String name = "the configuration";

    public void read(Path file) throws InputException {
        parse(file.toString(), TextFile.read(Storage.LOCAL, file, Limits.MAX_CONFIG_BYTES));
    }

    public void parse(String file, String text) throws InputException {
        name = entries.isEmpty() ? file : name + " + " + file;
        TextFile.forEachLine(file, text, (number, line) -> set(line, file + ", line " + number));
    }

    /** Takes {@code Key=value} from the command line. */
    public void override(String setting) throws InputException {
        set(setting, "the command line");
    }

    private void set(String setting, String place) throws InputException {
        Matcher parts = SETTING.matcher(setting);
        if (!parts.matches()) {
            throw new InputException(place, InputException.quote(setting) + " is not of the form 'Key : value'");
        }
        String value =
                parts.group(2).strip().replaceFirst("^\"([^\"]*)\"$", "$1").strip();
        String key = Objects.requireNonNullElse(KeyAliases.keyOf(parts.group(1)), parts.group(1));
        if (value.isEmpty()) {
            entries.remove(key);
        } else {
            entries.put(key, new Entry(key, value, place));
        }
    }

    /** A key's setting, which from now on counts as honoured. */
    @Nullable
    Entry take(String key) {
        used.add(key);
        return peek(key);
    }

    @Nullable
    Entry peek(String key) {
        return entries.get(key);
    }

    Entry require(String key) throws InputException {
        Entry entry = take(key);
        if (entry == null) {
            throw new InputException(name, key + " is not set");
        }
        return entry;
    }

    int integer(String key, int otherwise) throws InputException {
        Entry entry = take(key);
        return entry == null ? otherwise : entry.integer();
    }

    /** The keys that are set and were never taken. */
    List<Entry> unused() {
        return entries.values().stream()
                .filter(entry -> !used.contains(entry.key))
                .toList();
    }

    /** Their names, with each numbered family once. */
    List<String> unusedKeys() {
        return unused().stream()
                .map(Entry::key)
                .map(key ->
                        key.replaceFirst("^Frame(I|\\d+)(_l\\d+)?$", "Frame*").replaceFirst("_\\d+$", "_*"))
                .distinct()
                .toList();
    }
}
