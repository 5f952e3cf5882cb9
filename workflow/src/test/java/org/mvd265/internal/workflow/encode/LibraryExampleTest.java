package org.mvd265.internal.workflow.encode;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the programs in docs/library.md. */
class LibraryExampleTest {
    @TempDir
    Path folder;

    @Test
    void picturesToAccessUnits() throws Exception {
        assertThat(run(1, "Example", folder.resolve("out.hevc"))).hasSize(5).endsWith("4: 4 layers");
    }

    @Test
    void filesToFiles() throws Exception {
        SceneFiles.write(folder);
        assertThat(run(0, "Film", folder)).containsExactly(SceneFiles.FRAMES + " frames");
        assertThat(folder.resolve("decoded").toFile().list()).hasSize(4).contains("layer_3.y4m");
        assertThat(folder.resolve("between.y4m")).hasSize(Files.size(folder.resolve("decoded/layer_0.y4m")));
    }

    /** Returns the lines that it prints. */
    private List<String> run(int example, String name, Path argument) throws Exception {
        List<String> programs = Pattern.compile("(?s)```java\\R(.*?)```")
                .matcher(Files.readString(Path.of("../docs/library.md")))
                .results()
                .map(code -> code.group(1))
                .toList();
        assertThat(programs).as("each has a test").hasSize(2).noneMatch(code -> code.contains(".internal."));
        Path source = Files.writeString(folder.resolve(name + ".java"), programs.get(example));
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()))
                .isZero();

        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        PrintStream out = System.out;
        System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            String[] arguments = {argument.toString()};
            loader.loadClass(name).getMethod("main", String[].class).invoke(null, (Object) arguments);
        } finally {
            System.setOut(out);
        }
        return printed.toString(StandardCharsets.UTF_8).lines().toList();
    }
}
