package org.mvd265.internal.cli.main;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mvd265.internal.workflow.clip.ClipSpec;
import org.mvd265.internal.workflow.options.Converters;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Writes the archive's man page and shell completion, from the same model as {@code --help}. The build runs it. */
public final class ShellFiles {
    private ShellFiles() {}

    public static void main(String[] arguments) throws IOException {
        Path share = Path.of(arguments[0]);
        write(share.resolve("man/man1/mvd265.1"), manPage(Main.commandLine()));
        write(share.resolve("bash-completion/completions/mvd265"), completion(Main.commandLine()));
    }

    private static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }

    /** picocli's generator needs a plainer model: one label per option, and files told by their type. */
    private static String completion(CommandLine root) {
        CommandSpec plain = CommandSpec.create().mixinStandardHelpOptions(true);
        root.getSubcommands().forEach((name, subcommand) -> {
            CommandSpec spec = CommandSpec.create();
            subcommand.getCommandSpec().options().forEach(option -> spec.addOption(plain(option)));
            spec.addPositional(
                    PositionalParamSpec.builder().index("0..*").type(Path.class).build());
            plain.addSubcommand(name, spec);
        });
        return AutoComplete.bash("mvd265", new CommandLine(plain));
    }

    private static OptionSpec plain(OptionSpec option) {
        Class<?> type = option.auxiliaryTypes()[0];
        OptionSpec.Builder plain = OptionSpec.builder(option.names())
                .paramLabel(option.longestName().replace("-", ""));
        if (type.isEnum()) {
            List<String> values =
                    Stream.of(type.getEnumConstants()).map(Converters::spelling).toList();
            return plain.type(String.class).completionCandidates(values).build();
        }
        return plain.type(type == ClipSpec.ViewFiles.class ? Path.class : type).build();
    }

    private static String manPage(CommandLine root) {
        var usage = root.getCommandSpec().usageMessage();
        StringBuilder page = new StringBuilder(".TH MVD265 1\n.SH NAME\nmvd265 \\- " + text(usage.header()));
        page.append(".SH SYNOPSIS\n.nf\n" + text(usage.customSynopsis()) + ".fi\n.SH COMMANDS\n");
        root.getSubcommands().values().forEach(subcommand -> describe(subcommand, page));
        page.append(".SH EXIT STATUS\n");
        usage.exitCodeList().forEach((status, meaning) -> page.append(item(status, meaning)));
        page.append(".SH ENVIRONMENT\n");
        page.append(item("MVD265_JAVA_HOME", "The JDK to use, instead of the newest."));
        page.append(item("MVD265_JAVA_OPTS", "More flags for the JVM."));
        return page.append(item("MVD265_DEBUG", "If set, errors come with a stack trace."))
                .toString();
    }

    private static void describe(CommandLine command, StringBuilder page) {
        var usage = command.getCommandSpec().usageMessage();
        page.append(".SS " + text(command.getCommandName()) + text(usage.header()) + text(usage.description()));
        page.append(".PP\n.nf\n" + text(usage.customSynopsis()) + ".fi\n");
        for (ArgSpec argument : command.getCommandSpec().args()) {
            String names = argument instanceof OptionSpec option ? String.join(", ", option.names()) : "";
            String label = argument.arity().max() == 0 ? "" : " " + argument.paramLabel();
            if (!argument.hidden()) {
                page.append(item((names + label).strip(), argument.description()));
            }
        }
    }

    private static String item(String term, String... meaning) {
        return ".TP\n.B " + text(term) + text(meaning);
    }

    /** Resolves picocli's format strings, and escapes what roff would act on. */
    private static String text(String... lines) {
        return Stream.of(lines)
                .flatMap(line -> (line.replace("%n", "\n").replace("%%", "%") + "\n").lines())
                .map(line ->
                        "\\&" + line.replace("\\", "\\e").replace("-", "\\-").replace("'", "\\(aq") + "\n")
                .collect(Collectors.joining());
    }
}
