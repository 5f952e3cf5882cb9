package org.mvd265.internal.cluster.spark;

import org.mvd265.internal.workflow.batch.BatchCommand;
import org.mvd265.internal.workflow.console.VectorModule;
import org.mvd265.internal.workflow.options.Parsers;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** What {@code spark-submit} starts: {@code mvd265 batch}, with Spark at hand. */
@Command(name = "mvd265", mixinStandardHelpOptions = true)
public final class Driver {
    private Driver() {}

    public static void main(String[] arguments) {
        VectorModule.load();
        CommandLine batch = new CommandLine(BatchCommand.class);
        batch.getCommandSpec().mixinStandardHelpOptions(true);
        CommandLine command = Parsers.configure(new CommandLine(new Driver()).addSubcommand(batch));
        command.getCommandSpec().version("mvd265 " + Driver.class.getPackage().getImplementationVersion());
        int status = command.execute(arguments);
        command.getOut().flush();
        System.exit(status);
    }
}
