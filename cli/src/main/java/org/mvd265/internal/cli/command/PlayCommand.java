package org.mvd265.internal.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.cli.viewer.NoDisplayException;
import org.mvd265.internal.cli.viewer.Viewer;
import org.mvd265.internal.workflow.console.Console;
import org.mvd265.internal.workflow.console.ExitStatus;
import org.mvd265.internal.workflow.video.Ratio;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code play} command. */
@Command(
        name = "play",
        header = "Play a stream in a window, from a viewpoint that follows the mouse.",
        synopsisHeading = "%n",
        customSynopsis = {"Example:", "  mvd265 play out.mp4", "", "Usage: mvd265 play STREAM [OPTIONS]", ""},
        footerHeading = "%nKeys:%n",
        footer = {
            "  Space   Pause or continue",
            "  Right   Step one frame",
            "  D       Depth instead of colour",
            "  A       Red and cyan anaglyph",
            "  C       Coding units of the nearest camera: intra red, inter green, skipped white",
            "  Q, Esc  Quit"
        })
public final class PlayCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "STREAM", description = "3D-HEVC, MV-HEVC or HEVC, in an MP4 or MOV file or raw.")
    private Path stream;

    @Option(names = "--fps", paramLabel = "RATE", description = "Frames per second. Default: the stream's, or else 30.")
    private @Nullable Ratio rate;

    @Override
    public Integer call() throws IOException, InterruptedException {
        try {
            Viewer.play(stream, rate);
            return ExitStatus.OK;
        } catch (NoDisplayException e) {
            Console.of(command)
                    .message("cannot open a window: " + e.getMessage() + "; 'mvd265 render' writes views to a file");
            return ExitStatus.FAILURE;
        }
    }
}
