package org.mvd265.internal.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.mvd265.internal.workflow.console.ExitStatus;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.Outputs;
import org.mvd265.internal.workflow.mp4.Demuxer;
import org.mvd265.internal.workflow.mp4.HevcTrack;
import org.mvd265.internal.workflow.mux.AnnexBWriter;
import org.mvd265.internal.workflow.mux.Container;
import org.mvd265.internal.workflow.video.CodedStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Takes the stream out of a container. */
@Command(
        name = "extract",
        header = "Copy all layers of an MP4 or MOV file to a raw stream, as HTM reads it.",
        synopsisHeading = "%n",
        customSynopsis = {
            "Example:",
            "  mvd265 extract out.mp4 -o out.hevc",
            "",
            "Usage: mvd265 extract FILE -o STREAM",
            ""
        })
public final class ExtractCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "An MP4 or MOV file, or - for standard input.")
    private Path file;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "STREAM",
            description = "The Annex B byte stream; - is standard output.")
    private Path output;

    @Option(names = "--force", description = "Replace a file that exists.")
    private boolean force;

    @Override
    public Integer call() throws IOException {
        if (Container.of(output) != Container.HEVC) {
            throw new IllegalArgumentException("extract writes a raw stream; give it a name such as out.hevc");
        }
        try (CodedStream in = CodedStream.open(file);
                Outputs outputs = new Outputs(List.of(file), force)) {
            HevcTrack track = in.track();
            if (track == null) {
                throw new InputException(in.name(), "is no MP4 or MOV file");
            }
            Demuxer demuxer = new Demuxer(track);
            AnnexBWriter writer = new AnnexBWriter(outputs.create(output), AnnexBWriter.Repeat.NEVER);
            int frames = 0;
            for (List<byte[]> units = demuxer.next(); units != null; units = demuxer.next(), frames++) {
                writer.write(units);
            }
            InputException damage = demuxer.damage();
            if (frames == 0) {
                throw damage != null ? damage : new InputException(in.name(), "holds no pictures");
            }
            outputs.commit();
            if (damage != null) {
                throw damage.keeping(frames);
            }
        }
        return ExitStatus.OK;
    }
}
