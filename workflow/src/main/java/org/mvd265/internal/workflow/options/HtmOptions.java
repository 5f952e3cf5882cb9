package org.mvd265.internal.workflow.options;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Stack;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.htm.HtmConfig;
import org.mvd265.internal.workflow.htm.KeyAliases;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** HTM's way of describing a job: configuration files, and {@code --Key=value} or short options on top of them. */
public final class HtmOptions {
    /** HTM's keys start with a capital, and our options do not. One without a value is switched on. */
    private static final Pattern KEY = Pattern.compile("(?s)--([A-Z]\\w*)(=.*)?");

    private static final Pattern ALIAS = Pattern.compile("(?s)-(\\w+)|--(\\w+)=(.*)");

    @Option(
            names = {"-c", "--config"},
            paramLabel = "FILE",
            description = "An HTM configuration; repeat it for more. --Key=value and HTM's short options, such as -f,"
                    + " -q and -b, override a key, as do our options.")
    private List<Path> files = new ArrayList<>();

    private final Set<String> spelledOut = new HashSet<>();

    /** The keys are not options of ours, so the parser must leave them to {@link #read}. */
    @Spec(Spec.Target.MIXEE)
    void allowKeys(CommandSpec command) {
        command.parser().unmatchedArgumentsAllowed(true);
        command.preprocessor(this::spellOutAliases);
    }

    /** Makes {@code --QP=30} of {@code -q 30} before the parser can take {@code -hgt} for {@code -h}. */
    private boolean spellOutAliases(
            Stack<String> arguments, CommandSpec command, ArgSpec none, Map<String, Object> unused) {
        Deque<String> words = new ArrayDeque<>();
        while (!arguments.isEmpty()) {
            String word = arguments.pop();
            OptionSpec ours = command.optionsMap().get(word);
            words.push(ours == null ? spellOut(word, arguments, command) : word);
            if (ours != null && ours.arity().min() > 0 && !arguments.isEmpty()) {
                words.push(arguments.pop());
            }
        }
        arguments.addAll(words);
        return false;
    }

    private String spellOut(String word, Stack<String> rest, CommandSpec command) {
        Matcher alias = ALIAS.matcher(word);
        String key = alias.matches() ? KeyAliases.keyOf(alias.group(word.startsWith("--") ? 2 : 1)) : null;
        if (key == null) {
            return word;
        }
        if (alias.group(3) == null && rest.isEmpty()) {
            throw new CommandLine.ParameterException(command.commandLine(), word + " needs a value");
        }
        String setting = "--" + key + "=" + (alias.group(3) == null ? rest.pop() : alias.group(3));
        spelledOut.add(setting);
        return setting;
    }

    public List<Path> files() {
        return files;
    }

    /** The configuration, or null if no file or short option is given. Also refuses arguments that no option took. */
    public @Nullable HtmConfig read(CommandLine command) throws InputException {
        List<String> others = command.getUnmatchedArguments();
        // Where no file of HTM's is in sight, a key is as likely a misspelt option of ours.
        List<String> unknown = others.stream()
                .filter(word -> files.isEmpty()
                        ? !spelledOut.contains(word)
                        : !KEY.matcher(word).matches())
                .toList();
        if (!unknown.isEmpty()) {
            throw new CommandLine.UnmatchedArgumentException(command, unknown);
        }
        if (files.isEmpty() && others.isEmpty()) {
            return null;
        }
        HtmConfig config = new HtmConfig();
        for (Path file : files) {
            config.read(file);
        }
        for (String setting : others) {
            config.override(setting.substring(2) + (setting.contains("=") ? "" : "=1"));
        }
        return config;
    }
}
