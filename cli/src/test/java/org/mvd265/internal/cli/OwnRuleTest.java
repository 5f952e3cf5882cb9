package org.mvd265.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example project's rule, built into a jar as its author would. */
class OwnRuleTest {
    private static final Path PROJECT = Path.of("../example-rule/src/main");
    private static Path jar;

    @TempDir
    Path folder;

    @BeforeAll
    static void build(@TempDir Path target) throws IOException {
        Path source = PROJECT.resolve("java/org/example/rule/StillBackground.java");
        assertThat(Files.readString(source)).doesNotContain(".internal.");
        jar = target.resolve("rule.jar");
        tool("javac", "-proc:none", "-d", target.toString(), source.toString());
        tool("jar", "cf", jar.toString(), "-C", target.toString(), "org", "-C", PROJECT + "/resources", "META-INF");
    }

    @Test
    void anEncodeUsesIt() throws IOException {
        List<String> job = Run.words("encode", Sources.scene(folder, "136x72", 2, 5), "--preset", "fast");
        Run run =
                Run.of(job, "--rule-jar", jar, "-o", folder.resolve("out.hevc")).succeeded();
        assertThat(run.out() + run.err()).containsPattern("rule still-background fired for [1-9]");

        Path empty = Files.writeString(folder.resolve("empty.jar"), "not a jar");
        Run.of(job, "--rule-jar", empty, "-o", folder.resolve("no.hevc")).failed(3, "names no rule");
    }

    @Test
    void aStudyMeasuresAndAuditsIt() {
        List<String> study = Run.words("bench", "--study", "rules", "--presets", "fast", "--size", "72x40");
        assertThat(Run.of(study, "--frames", 3, "--rule-jar", jar, "-o", folder)
                        .succeeded()
                        .out())
                .containsPattern("time saved.*\nstill-background( +-?[0-9.]+){5}")
                .containsPattern("holds\nstill-background +[1-9]");
        Run.of(study).failed(2, "need each other");
    }

    private static void tool(String name, String... arguments) {
        assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
                .isZero();
    }
}
