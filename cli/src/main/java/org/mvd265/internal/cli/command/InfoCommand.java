package org.mvd265.internal.cli.command;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.mvd265.internal.core.decode.PictureException;
import org.mvd265.internal.core.decode.StreamSummary;
import org.mvd265.internal.workflow.console.ExitStatus;
import org.mvd265.internal.workflow.decode.StreamReport;
import org.mvd265.internal.workflow.video.CodedStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Describes a stream from its headers. */
@Command(
        name = "info",
        header = "List a stream's layers, profiles, tools, cameras and bits.",
        synopsisHeading = "%n",
        customSynopsis = {
            "Examples:",
            "  mvd265 info out.mp4",
            "  mvd265 info out.mp4 --json",
            "",
            "Usage: mvd265 info STREAM [--json]",
            ""
        })
public final class InfoCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "STREAM", description = "An MP4 or MOV file, a raw stream, or - for standard input.")
    private Path stream;

    @Option(names = "--json", description = "Print JSON, not tables.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        try (CodedStream in = CodedStream.open(stream)) {
            try {
                StreamSummary summary = StreamSummary.of(in.bytes());
                print(StreamReport.of(summary, in), spec.commandLine().getOut());
                if (summary.damage().isPresent()) {
                    throw summary.damage().get();
                }
            } catch (PictureException e) {
                throw in.explain(e);
            }
            in.checkWhole();
        }
        return ExitStatus.OK;
    }

    private void print(StreamReport report, PrintWriter out) {
        if (json) {
            out.println(new GsonBuilder()
                    .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
                    .serializeNulls()
                    .setPrettyPrinting()
                    .create()
                    .toJson(report));
        } else {
            ReportTables.print(report, out);
        }
    }
}
