package org.mvd265.internal.cli.main;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.lang.reflect.Member;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.mvd265.internal.cli.Decoders;
import org.mvd265.internal.cli.Release;
import org.mvd265.internal.cli.Run;
import org.mvd265.internal.cli.Sources;
import org.mvd265.internal.workflow.options.Converters;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** What the last release's docs show still works. */
@Timeout(120)
class ReleasedDocsTest {
    private static final Path DOCS = Release.FOLDER.resolve("docs");
    private static final String SIZE = "64x48";

    /** These need a display, a cluster, a device, a built jar or minutes, and have tests of their own. */
    private static final Pattern ONLY_PARSED = Pattern.compile("^(play|bench|validate|devices)\\b|--spark|--rule-jar");

    private static final Pattern FILE = Pattern.compile("[^-].*\\.[a-z]\\w+|decoded|back|exact|maps");

    @TempDir
    Path folder;

    @Test
    void eachOptionAndItsValuesExist() throws IOException {
        CommandLine root = Main.commandLine();
        for (String line : lines("options.txt")) {
            String[] words = line.split("[ =]");
            OptionSpec option = root.getSubcommands()
                    .get(words[0])
                    .getCommandSpec()
                    .optionsMap()
                    .get(words[1]);
            assertThat(option).as(line).isNotNull();
            if (words.length > 2) {
                assertThat(option.completionCandidates())
                        .as(line)
                        .map(Converters::spelling)
                        .contains(words[2]);
            }
        }
    }

    @Test
    void eachJavaNameExists() throws Exception {
        for (String line : lines("java-names.txt")) {
            String[] words = line.split(" ");
            Class<?> type = Class.forName(words[0]);
            assertThat(type).isPublic();
            if (words.length > 1) {
                assertThat(Stream.<Member>concat(Stream.of(type.getMethods()), Stream.of(type.getFields()))
                                .map(Member::getName))
                        .as(line)
                        .contains(words[1]);
            }
        }
    }

    @Test
    void theProgramsRun() throws Exception {
        writeViews();
        runProgram("Film", folder);
        assertThat(folder.resolve("between.y4m")).hasSize(Files.size(folder.resolve("decoded/layer_0.y4m")));
        runProgram("Example", folder.resolve("out.hevc"));
        assertThat(Run.of("decode", folder.resolve("out.hevc")).succeeded().err())
                .contains("20 matched");
    }

    @Test
    void theCommandsRun() throws IOException {
        writeViews();
        convertViews();
        writeSettings();
        for (String example : lines("examples.txt")) {
            List<String> words = arguments(example);
            CommandSpec command =
                    Main.commandLine().getSubcommands().get(words.get(0)).getCommandSpec();
            if (ONLY_PARSED.matcher(example).find()) {
                assertThatCode(() -> Main.commandLine().parseArgs(words.toArray(String[]::new)))
                        .as(example)
                        .doesNotThrowAnyException();
                continue;
            }
            Run run = Run.of(
                    words,
                    Stream.of("--force", "--backend=scalar")
                            .filter(more -> command.optionsMap().containsKey(more.split("=")[0]))
                            .toList());
            assertThat(run.status()).as("%s%n%s", example, run.err()).isZero();
            int output = words.indexOf("-o") + 1;
            assertThat(output == 0 ? folder : Path.of(words.get(output)))
                    .as(example)
                    .exists();
        }
    }

    /** An example with small pictures, its files in the folder, and a file in the place of a pipe. */
    private List<String> arguments(String example) {
        // The examples that read out.mp4 mean the one with three views.
        String line = (example.contains("3,1,5") ? example : example.replace("-o out.mp4", "-o other.mp4"))
                .replace("1024x768", SIZE)
                .replaceFirst("^demo", "demo --frames 3 --size " + SIZE)
                .replace("-o - | ffplay -", "-o " + example.split(" ")[0] + ".y4m")
                .replace("... INPUT", "INPUT")
                .replace(
                        "INPUT-OPTIONS",
                        "--view colour.y4m depth.y4m --view right.y4m right_depth.y4m --baseline 0.06");
        return Pattern.compile("'[^']*'|\\S+")
                .matcher(line)
                .results()
                .map(word -> word.group().replace("'", ""))
                .map(word -> FILE.matcher(word).matches()
                        ? folder + "/" + word
                        : word.replace("=bal", "=" + folder + "/bal"))
                .toList();
    }

    private void writeViews() throws IOException {
        Sources.scene(folder, SIZE, 2, 13);
        copy("texture_0.y4m", "left.y4m", "colour.y4m");
        copy("depth_0.y4m", "left_depth.y4m", "depth.y4m");
        copy("texture_1.y4m", "right.y4m");
        copy("depth_1.y4m", "right_depth.y4m");
    }

    private void convertViews() throws IOException {
        Files.createDirectories(folder.resolve("rgb"));
        Files.createDirectories(folder.resolve("depth"));
        ffmpeg("-i left.y4m t3.yuv colour.mp4 colour.mkv rgb/%02d.png -frames:v 1 left.png");
        ffmpeg("-i right.y4m -frames:v 1 right.png");
        ffmpeg("-i depth.y4m -pix_fmt yuv420p d3.yuv -pix_fmt yuv420p depth.mp4 -pix_fmt gray16be depth/%02d.png");
        ffmpeg("-i depth.y4m -vf format=gray16be,lut=val/64 -frames:v 1 disparity.png");
        copy("t3.yuv", "t1.yuv", "t5.yuv", "balloons_1.yuv", "balloons_3.yuv");
        copy("d3.yuv", "d1.yuv", "d5.yuv", "depth_1.yuv", "depth_3.yuv");
        copy("colour.mp4", "phone.mp4");
        copy("depth.mp4", "phone_depth.mp4");
    }

    private void writeSettings() throws IOException {
        write("cameras.cfg", "1 0 12 64 0 32 2 50\n3 0 12 64 0.06 32 2 50\n5 0 12 64 0.12 32 2 50\n");
        copy("cameras.cfg", "cam_balloons.cfg");
        write("jobs.yaml", Files.readString(DOCS.resolve("jobs.yaml")).replace("1024x768", SIZE));
        write("baseCfg_3view+depth.cfg", "NumberOfLayers : 2\nScalabilityMask : 3\n");
        write("seqCfg_Balloons.cfg", "SourceWidth : 64\nSourceHeight : 48\nInputFile_1 : " + folder.resolve("d3.yuv"));
        write("qpCfg_Nview+depth_QP30.cfg", "QP : 30 39\n");
    }

    private void runProgram(String name, Path argument) throws Exception {
        Path source = Files.copy(DOCS.resolve(name + ".java.txt"), folder.resolve(name + ".java"));
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            String[] arguments = {argument.toString()};
            loader.loadClass(name).getMethod("main", String[].class).invoke(null, (Object) arguments);
        }
    }

    private void ffmpeg(String line) throws IOException {
        Decoders.run(folder, "ffmpeg", "-nostdin", "-v", "error", List.of(line.split(" ")));
    }

    private void copy(String name, String... copies) throws IOException {
        for (String copy : copies) {
            Files.copy(folder.resolve(name), folder.resolve(copy));
        }
    }

    private void write(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text);
    }

    private static List<String> lines(String name) throws IOException {
        List<String> lines = Files.readAllLines(DOCS.resolve(name));
        assertThat(lines).isNotEmpty();
        return lines;
    }
}
