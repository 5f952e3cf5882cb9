package org.mvd265.internal.cluster.spark;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import org.mvd265.internal.workflow.batch.BatchCommand;
import org.mvd265.internal.workflow.console.ExitStatus;
import org.mvd265.internal.workflow.console.VectorModule;
import org.mvd265.internal.workflow.options.Parsers;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** What {@code spark-submit} starts: {@code mvd265 batch}, with Spark at hand. */
@Command(name = "mvd265", mixinStandardHelpOptions = true)
public final class Driver {
    private Driver() {}

    /** Success is a return, since YARN's cluster mode takes any {@code System.exit} for a failure. */
    public static void main(String[] arguments) {
        int status = run(
                new PrintWriter(System.out, false, Charset.defaultCharset()),
                new PrintWriter(System.err, true, Charset.defaultCharset()),
                arguments);
        if (status != ExitStatus.OK) {
            System.exit(status);
        }
    }

    static int run(PrintWriter out, PrintWriter err, String... arguments) {
        VectorModule.load();
        CommandLine batch = new CommandLine(BatchCommand.class);
        batch.getCommandSpec().mixinStandardHelpOptions(true);
        CommandLine command = Parsers.configure(new CommandLine(new Driver()).addSubcommand(batch));
        command.getCommandSpec().version("mvd265 " + Driver.class.getPackage().getImplementationVersion());
        int status = command.setOut(out).setErr(err).execute(arguments);
        out.flush();
        return status;
    }
}
