package org.mvd265.internal.cli.main;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.mvd265.internal.workflow.console.ExitStatus;

/** Runs the common commands on a tiny clip, so that the launcher can archive the classes that they load. */
final class Rehearsal {
    private static final String VIEWS = "--view @texture_0.y4m @depth_0.y4m --view @texture_1.y4m @depth_1.y4m"
            + " --cameras @cameras.cfg --camera-numbers 0,1";

    /** A word that starts with @ names a file in the folder. */
    private static final List<String> COMMANDS = List.of(
            "demo --size 64x64 --views 2 --frames 3 --backend scalar --source @",
            "encode " + VIEWS + " --backend cpu --preset fast -o @out.bit",
            "decode @out.bit --backend scalar -o @",
            "render " + VIEWS + " -o @between.yuv");

    private Rehearsal() {}

    /** The folder must be empty, and is the caller's to remove. Returns an exit status. */
    static int run(Path folder) {
        PrintWriter unread = new PrintWriter(Writer.nullWriter());
        for (String command : COMMANDS) {
            String[] words = Stream.of(command.split(" ", -1))
                    .map(word -> word.startsWith("@")
                            ? folder.resolve(word.substring(1)).toString()
                            : word)
                    .toArray(String[]::new);
            int status = Main.run(unread, unread, words);
            if (status != ExitStatus.OK) {
                return status;
            }
        }
        return ExitStatus.OK;
    }
}
