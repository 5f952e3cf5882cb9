package org.mvd265.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvd265.internal.workflow.console.ExitStatus;

/** The unpacked archive as real processes, started through a link from a folder of their own. */
@Timeout(180)
@EnabledOnOs({OS.LINUX, OS.MAC})
class ArchiveIT {
    private static final String ENCODE = "mvd265 encode --backend scalar --preset ultrafast ";

    private static Installation installation;

    @TempDir
    Path folder;

    @BeforeAll
    static void unpack(@TempDir Path into) throws IOException {
        installation = Installation.unpackInto(into);
    }

    @Test
    void theDemoAndAnEncodeRunWithAccentsAndPipes() throws IOException {
        Run run = shell(
                        folder,
                        "export LC_ALL=tr_TR.absent; d=$(printf 'sc\\303\\250ne 1');"
                                + " mvd265 demo --backend scalar --preset ultrafast --size 64x48 --views 1 --frames 3"
                                + " --source \"$d\" -o demo.bit"
                                + " && cat \"$d/texture_0.y4m\" | " + ENCODE
                                + "--view - \"$d/depth_0.y4m\" --cameras \"$d/cameras.cfg\""
                                + " -o - > piped.bit && rm -r \"$d\"")
                .succeeded();
        assertThat(folder.resolve("piped.bit")).hasSameBinaryContentAs(folder.resolve("demo.bit"));
        assertThat(run.out()).containsOnlyOnce("3 frames of 64x48");
        assertThat(run.err()).containsOnlyOnce("3 frames of 64x48").doesNotContain("WARNING", "\r");
    }

    @Test
    void completionAndTheManPageKnowTheOptions() throws IOException {
        Run run = shell(
                installation.folder(),
                ". 'my programs/share/bash-completion/completions/mvd265'; COMP_LINE='mvd265 encode --preset ul';"
                        + " COMP_WORDS=($COMP_LINE); COMP_CWORD=3; _complete_mvd265; echo \"${COMPREPLY[@]}\"");
        assertThat(run.out().strip()).isEqualTo("ultrafast");
        assertThat(installation.folder().resolve("my programs/share/man/man1/mvd265.1"))
                .content()
                .contains("\\-\\-depth\\-values");
        assertThat(installation.folder().resolve("my programs/bin/mvd265.cmd"))
                .content()
                .contains("\r\n", "jvm-25.options");
    }

    @Test
    void aWriteThatFailsKeepsTheEarlierOutput() throws IOException {
        Sources.scene(folder, "64x48", 1, 9);
        Files.writeString(folder.resolve("out.bit"), "earlier");
        // A limit on file size fails a write just as a full disk does.
        shell(folder, "ulimit -f 16; " + ENCODE + "--view texture_0.y4m depth_0.y4m --recon recon --force -o out.bit")
                .failed(ExitStatus.CANNOT_WRITE, "layer_0.yuv: cannot write");
        assertThat(folder.resolve("out.bit")).hasContent("earlier");
        assertThat(folder.toFile().list()).hasSize(4);
    }

    @ParameterizedTest
    @CsvSource({"INT, 130, 0", "KILL, 137, 1"})
    void aSignalKeepsTheEarlierOutput(String signal, int status, int partsLeft) throws Exception {
        Sources.scene(folder, "16x16", 1, 200);
        Files.writeString(folder.resolve("out.bit"), "earlier");
        String job = ENCODE + "--view - depth_0.y4m --force -o out.bit";
        // A script's background job starts with SIGINT ignored, which its children inherit and no shell can undo.
        String asInATerminal = "perl -e '$SIG{INT} = \"DEFAULT\"; exec @ARGV' ";
        Process process = start(folder, "exec " + asInATerminal + job).start();
        try {
            // Standard input stays open, so the encode cannot end.
            Files.copy(folder.resolve("texture_0.y4m"), process.getOutputStream());
            process.getOutputStream().flush();
            while (parts().stream().noneMatch(part -> part.length() > 0)) {
                assertThat(process.isAlive()).isTrue();
                Thread.sleep(20);
            }
            shell(folder, "kill -" + signal + " " + process.pid()).succeeded();
            assertThat(process.waitFor()).isEqualTo(status);
        } finally {
            process.destroyForcibly();
        }
        assertThat(folder.resolve("out.bit")).hasContent("earlier");
        assertThat(parts()).hasSize(partsLeft);
        if (partsLeft > 0) {
            shell(folder, job + " --frames 1 < texture_0.y4m").succeeded();
            assertThat(parts()).isEmpty();
        }
    }

    @Test
    void withoutFfmpegAContainerGetsAMessage() throws IOException {
        Files.writeString(folder.resolve("clip.mp4"), "not raw");
        shell(
                        folder,
                        "mkdir tools; for t in bash dirname readlink mvd265; do ln -s \"$(command -v $t)\" tools; done;"
                                + " trap 'PATH=$saved rm -r tools' EXIT; saved=$PATH; PATH=$PWD/tools; " + ENCODE
                                + "--view clip.mp4 clip.mp4 -o out.bit")
                .failed(ExitStatus.BAD_INPUT, "clip.mp4: is coded video, and reading it needs ffmpeg");
    }

    @Test
    void aChunkedEncodeSurvivesKills() throws Exception {
        Sources.scene(folder, "32x24", 1, 120);
        String job = ENCODE + "--view texture_0.y4m depth_0.y4m --chunk-frames 3 --resume -o ";
        Run.of(
                        List.of(job.replaceAll("(\\w+\\.y4m)", folder + "/$1")
                                .substring(7)
                                .split(" ")),
                        folder.resolve("whole.bit"))
                .succeeded();
        for (String chunk : List.of("chunk-000001", "chunk-000005")) {
            Process process = start(folder, "exec " + job + "out.bit").start();
            while (process.isAlive()
                    && !Files.exists(folder.resolve("out.bit.chunks").resolve(chunk))) {
                Thread.sleep(1);
            }
            assertThat(process.destroyForcibly().waitFor()).isEqualTo(137);
            assertThat(folder.resolve("out.bit")).doesNotExist();
        }
        assertThat(shell(folder, job + "out.bit").succeeded().out())
                .contains(" reused")
                .doesNotContain(" 0 reused");
        assertThat(folder.resolve("out.bit")).hasSameBinaryContentAs(folder.resolve("whole.bit"));
        assertThat(folder.toFile().list()).hasSize(5);
    }

    @Test
    void twoBatchesOnOneFolderDoEachJobOnce() throws IOException {
        Sources.scene(folder, "32x24", 1, 9);
        Files.writeString(folder.resolve("jobs.yaml"), """
                version: 1
                output: out
                jobs:
                  - name: clip
                    views: [[texture_0.y4m, depth_0.y4m]]
                    chunk-frames: 3
                    sweep: {qp: [20, 24, 28, 32, 36, 40]}
                """);
        String batch = "mvd265 batch jobs.yaml --backend scalar";
        Run both = shell(folder, batch + " & " + batch + " && wait $!").succeeded();
        assertThat(both.out().lines().filter(row -> row.contains(" done "))).hasSize(6);
        assertThat(both.out().lines().filter(row -> row.contains(" skipped "))).hasSize(6);
        assertThat(folder.resolve("out").toFile().list()).hasSize(8);
    }

    private List<File> parts() {
        return List.of(folder.toFile().listFiles((parent, name) -> name.endsWith(".part")));
    }

    private static ProcessBuilder start(Path in, String script) {
        return installation.start(in, script);
    }

    private static Run shell(Path in, String script) throws IOException {
        return installation.shell(in, script);
    }
}
