package org.mvd265.internal.workflow.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.Limits;
import org.mvd265.internal.workflow.file.Storage;
import org.mvd265.internal.workflow.file.TextFile;
import picocli.CommandLine.Model.OptionSpec;

/** A job file, checked and with its sweeps spread out. Its keys are the long options of {@code encode}. */
public final class JobFile {
    private static final String VERSION = "1";
    private static final int MAX_JOBS = 100_000;
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N} ._+-]{0,199}");

    private final Map<String, OptionSpec> options = new TreeMap<>();
    private final Set<String> jobKeys = new TreeSet<>(List.of("name", "sweep", "views"));
    private final Map<String, BatchJob> jobs = new LinkedHashMap<>();
    private final Path folder;
    private final Path output;

    public static JobFile read(Storage storage, Path file) throws InputException {
        return new JobFile(file, Yaml.parse(file, TextFile.read(storage, file, Limits.MAX_CONFIG_BYTES)));
    }

    private JobFile(Path file, Yaml root) throws InputException {
        JobOptions.model()
                .options()
                .forEach(option -> options.put(option.longestName().substring(2), option));
        options.remove("view");
        jobKeys.addAll(options.keySet());
        Map<String, Yaml> top = root.entries(List.of("version", "output", "defaults", "jobs"));
        Yaml version = require(root, top, "version");
        if (!version.text().equals(VERSION)) {
            throw version.refuse("this release reads job files of version " + VERSION);
        }
        folder = file.toAbsolutePath().resolveSibling(".").normalize();
        output = folder.resolve(require(root, top, "output").text()).normalize();
        Yaml defaults = top.get("defaults");
        for (Yaml job : require(root, top, "jobs").items()) {
            Map<String, Yaml> values = new TreeMap<>();
            if (defaults != null && !defaults.isNull()) {
                values.putAll(defaults.entries(jobKeys));
            }
            values.putAll(job.entries(jobKeys));
            addJob(job, values);
        }
    }

    public Path output() {
        return output;
    }

    public List<BatchJob> jobs() {
        return List.copyOf(jobs.values());
    }

    private static Yaml require(Yaml parent, Map<String, Yaml> entries, String key) throws InputException {
        Yaml value = entries.get(key);
        if (value == null || value.items().isEmpty()) {
            throw parent.refuse("'" + key + "' is missing or empty");
        }
        return value;
    }

    private void addJob(Yaml job, Map<String, Yaml> values) throws InputException {
        String name = require(job, values, "name").text();
        require(job, values, "views");
        values.remove("name");
        Yaml sweep = values.remove("sweep");
        Map<String, Yaml> axes = sweep == null || sweep.isNull() ? Map.of() : sweep.entries(options.keySet());
        long count = jobs.size();
        long variants = 1;
        for (String key : axes.keySet()) {
            variants = Math.min(variants * require(job, axes, key).items().size(), MAX_JOBS + 1);
        }
        if (count + variants > MAX_JOBS) {
            throw job.refuse("the batch is beyond the limit of " + MAX_JOBS + " jobs");
        }
        spread(job, name, values, List.copyOf(axes.entrySet()));
    }

    /** Adds a job for every combination of the axes' values, and names it after them. */
    private void spread(Yaml job, String name, Map<String, Yaml> values, List<Map.Entry<String, Yaml>> axes)
            throws InputException {
        if (axes.isEmpty()) {
            add(job, name, arguments(values));
            return;
        }
        String key = axes.get(0).getKey();
        for (Yaml value : axes.get(0).getValue().items()) {
            StringJoiner label = new StringJoiner("+").setEmptyValue("none");
            for (Yaml part : value.items()) {
                label.add(part.text().replaceAll("[^\\p{L}\\p{N}.+-]", "-"));
            }
            values.put(key, value);
            spread(job, name + "_" + key + "-" + label, values, axes.subList(1, axes.size()));
        }
    }

    private void add(Yaml job, String name, List<String> arguments) throws InputException {
        if (!NAME.matcher(name).matches()) {
            throw job.refuse(
                    InputException.quote(name) + " cannot name a file; use up to 200 letters, digits and . _ + -");
        }
        try {
            JobOptions.parse(arguments).check();
        } catch (IllegalArgumentException e) {
            throw job.refuse("job " + name + ": " + e.getMessage());
        }
        // Some file systems ignore case.
        String key = name.toLowerCase(Locale.ROOT);
        if (jobs.put(key, new BatchJob(name, folder.toString(), output.toString(), arguments)) != null) {
            throw job.refuse("there are two jobs named " + name);
        }
    }

    private List<String> arguments(Map<String, Yaml> values) throws InputException {
        List<String> arguments = new ArrayList<>();
        for (Map.Entry<String, Yaml> entry : values.entrySet()) {
            OptionSpec option = options.get(entry.getKey());
            if (option != null && entry.getValue().isList() && !option.isMultiValue()) {
                throw entry.getValue().refuse(entry.getKey() + " takes one value; list several under 'sweep'");
            }
            for (Yaml item : entry.getValue().items()) {
                arguments.addAll(option == null ? view(item) : List.of(option.longestName() + "=" + item.text()));
            }
        }
        return List.copyOf(arguments);
    }

    /** A view is always a list, as {@code views: [a, b]} could mean one view or two. */
    private static List<String> view(Yaml view) throws InputException {
        if (!view.isList() || view.items().isEmpty() || view.items().size() > 2) {
            throw view.refuse("a view is [TEXTURE, DEPTH] or [TEXTURE], and 'views' a list of those");
        }
        List<String> arguments = new ArrayList<>(List.of("--view"));
        for (Yaml file : view.items()) {
            arguments.add(file.text().startsWith("-") ? "./" + file.text() : file.text());
        }
        return arguments;
    }
}
