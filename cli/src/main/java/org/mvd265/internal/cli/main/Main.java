package org.mvd265.internal.cli.main;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.mvd265.internal.cli.command.BenchCommand;
import org.mvd265.internal.cli.command.DecodeCommand;
import org.mvd265.internal.cli.command.DemoCommand;
import org.mvd265.internal.cli.command.DevicesCommand;
import org.mvd265.internal.cli.command.EncodeCommand;
import org.mvd265.internal.cli.command.ExtractCommand;
import org.mvd265.internal.cli.command.FitGainsCommand;
import org.mvd265.internal.cli.command.InfoCommand;
import org.mvd265.internal.cli.command.PlayCommand;
import org.mvd265.internal.cli.command.RenderCommand;
import org.mvd265.internal.cli.command.ValidateCommand;
import org.mvd265.internal.core.dsp.WarmUp;
import org.mvd265.internal.core.jvm.VectorCompiler;
import org.mvd265.internal.workflow.batch.BatchCommand;
import org.mvd265.internal.workflow.console.ExitStatus;
import org.mvd265.internal.workflow.console.Failures;
import org.mvd265.internal.workflow.console.VectorModule;
import org.mvd265.internal.workflow.file.OutputException;
import org.mvd265.internal.workflow.options.Parsers;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** The {@code mvd265} command. */
public final class Main {
    /** The subcommands, in the order that the help lists them. */
    private static final List<Class<?>> COMMANDS = List.of(
            EncodeCommand.class,
            DemoCommand.class,
            BatchCommand.class,
            DecodeCommand.class,
            InfoCommand.class,
            ExtractCommand.class,
            RenderCommand.class,
            PlayCommand.class,
            DevicesCommand.class,
            ValidateCommand.class,
            BenchCommand.class,
            FitGainsCommand.class);

    private Main() {}

    public static void main(String[] arguments) {
        if (arguments.length == 1 && arguments[0].equals("--version")) {
            System.out.println(version());
            return;
        }
        VectorModule.load();
        if (arguments.length == 2 && arguments[0].equals("--rehearse")) {
            System.exit(Rehearsal.run(Path.of(arguments[1])));
        }
        warmUp(arguments.length == 0 ? "" : arguments[0]);
        System.exit(run(commandLine(arguments), arguments));
    }

    private static void warmUp(String command) {
        if (command.matches("decode|render|play")) {
            // An encode says so with its back end.
            VectorCompiler.obstacle().ifPresent(why -> System.err.println("mvd265: using scalar code, since " + why));
        }
        switch (command) {
            case "encode", "demo", "batch", "bench", "validate" -> WarmUp.start(true);
            case "decode", "play" -> WarmUp.start(false);
            default -> {}
        }
    }

    /** Runs the command within this JVM, and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        return run(commandLine(arguments).setOut(out).setErr(err), arguments);
    }

    private static int run(CommandLine command, String... arguments) {
        try {
            if (arguments.length == 0) {
                command.usage(command.getErr());
                return ExitStatus.USAGE;
            }
            int status = command.execute(arguments);
            // Both the writer and the stream beneath it keep their failures to themselves.
            return status == ExitStatus.OK && (command.getOut().checkError() || System.out.checkError())
                    ? Failures.report(new OutputException("standard output", "cannot be written"), command)
                    : status;
        } catch (OutOfMemoryError e) {
            return Failures.report(e, command);
        } finally {
            command.getOut().flush();
            command.getErr().flush();
        }
    }

    /** Builds only the subcommand that the arguments name, if they name one, since each takes a while. */
    static CommandLine commandLine(String... arguments) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(type -> arguments.length > 0
                        && type.getAnnotation(Command.class).name().equals(arguments[0]))
                .toList();
        CommandLine command = new CommandLine(new Root());
        command.getCommandSpec().version(version());
        for (Class<?> type : named.isEmpty() ? COMMANDS : named) {
            CommandLine subcommand = new CommandLine(type);
            CommandSpec spec =
                    subcommand.getCommandSpec().mixinStandardHelpOptions(true).version(version());
            spec.usageMessage().sortOptions(false).abbreviateSynopsis(true);
            command.addSubcommand(subcommand);
        }
        return Parsers.configure(command);
    }

    private static String version() {
        String version = Main.class.getPackage().getImplementationVersion();
        return "mvd265 " + Objects.requireNonNullElse(version, "(unpackaged)") + ", Java "
                + Runtime.version().feature();
    }

    @Command(
            name = "mvd265",
            mixinStandardHelpOptions = true,
            header = "A 3D-HEVC encoder for multiview video plus depth.",
            synopsisHeading = "%n",
            customSynopsis = {
                "Examples:",
                "  mvd265 demo",
                "  mvd265 encode --view colour.mp4 depth.mp4 -o out.mp4",
                "  mvd265 encode --help",
                "",
                "Usage: mvd265 COMMAND [OPTIONS]"
            },
            commandListHeading = "%nCommands:%n",
            exitCodeListHeading = "%nExit status:%n",
            exitCodeList = {
                "0:Done",
                "1:The work failed: no device, no memory, or a check found a mismatch",
                "2:The options are wrong",
                "3:An input is missing, damaged or mismatched",
                "4:An output exists already, or cannot be written",
                "130:Interrupted"
            })
    private static final class Root {}
}
