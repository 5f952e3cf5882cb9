package org.mvd265.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jocl.LibUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher on other people's machines: their JVM flags, their JDKs and their temporary folders. */
@Timeout(180)
@EnabledOnOs({OS.LINUX, OS.MAC})
class LauncherIT {
    private static final String DEMO = "mvd265 demo --size 64x48 --views 1 --frames 2 --preset ultrafast --backend cpu";
    private static Installation installation;

    @TempDir
    Path folder;

    @BeforeAll
    static void unpack(@TempDir Path into) throws IOException {
        installation = Installation.unpackInto(into);
    }

    @ParameterizedTest
    @ValueSource(strings = {"JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "MVD265_JAVA_OPTS", "_JAVA_OPTIONS"})
    void theUsersFlagsWin(String variable) throws IOException {
        String flags = finalFlags(variable + "='-XX:+UseG1GC -Xmx200m -XX:MaxHeapFreeRatio=19 -XX:MinHeapFreeRatio=9"
                + " -XX:FreqInlineSize=123 -XX:-UseTransparentHugePages -XX:+UsePerfData -XX:NewRatio=3'");
        assertThat(flags)
                .contains(" UseG1GC = true", " UseSerialGC = false", " MaxHeapSize = " + (200 << 20))
                .contains(" MinHeapFreeRatio = 9 ", " FreqInlineSize = 123 ", " UsePerfData = true")
                .doesNotContain(" UseTransparentHugePages = true", " MaxNewSize = " + (32 << 20));
    }

    @Test
    void oursStayWhereTheUserSaysNothing() throws IOException {
        Files.writeString(folder.resolve("flags"), "-Xmx100m\n");
        assertThat(finalFlags("MVD265_JAVA_OPTS=@flags"))
                .contains(" MaxHeapSize = " + (100 << 20), " UsePerfData = false", "dontinline");
    }

    @Test
    void theUsersLogIsWritten() throws IOException {
        shell("JAVA_TOOL_OPTIONS='-Xlog:gc+init:file=gc.log -XX:+UseParallelGC -Xmx200m' " + DEMO)
                .succeeded();
        assertThat(folder.resolve("gc.log")).content().contains("200M");
    }

    @Test
    void aJvmThatDoesNotCompileVectorsGetsScalarCodeAndANote() throws IOException {
        Run run = shell("export MVD265_JAVA_OPTS=-XX:TieredStopAtLevel=1; " + DEMO + " -o out.hevc"
                + " && mvd265 decode out.hevc");
        assertThat(run.succeeded().err()).contains("on scalar: plain Java, since the JVM's flags", "using scalar code");
    }

    @ParameterizedTest
    @ValueSource(strings = {"JVM_VARIANT=\"Openj9\"", "GRAALVM_VERSION=\"99\""})
    void hotSpotIsPreferredToANewerJdkOfAnotherKind(String kind) throws IOException {
        Path other = fakeJdk(".jdks/other", kind);
        assertThat(shell("HOME=$PWD mvd265 --version").succeeded().out()).startsWith("mvd265 ");
        assertThat(shell("MVD265_JAVA_HOME='" + other + "' mvd265").succeeded().out())
                .startsWith("fake ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"opt/openjdk/libexec/openjdk.jdk/Contents/Home", "opt/openjdk@99/libexec"})
    void homebrewsJdkIsFound(String place) throws IOException {
        fakeJdk(place, "IMPLEMENTOR=\"Homebrew\"");
        assertThat(shell("HOMEBREW_PREFIX=$PWD mvd265").succeeded().out())
                .startsWith("fake ")
                .contains("jvm-25.options");
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, architectures = "amd64")
    void halfOfJoclsLibraryInTheTemporaryFolderDoesNoHarm() throws IOException {
        String name = LibUtils.createLibraryFileName(LibUtils.createPlatformLibraryName("JOCL_2_0_6"));
        try (InputStream library = LibUtils.class.getResourceAsStream("/lib/" + name)) {
            byte[] whole = library.readAllBytes();
            Files.write(folder.resolve(name), Arrays.copyOf(whole, whole.length / 4));
        }
        Run run = shell("MVD265_JAVA_OPTS=-Djava.io.tmpdir=$PWD mvd265 devices").succeeded();
        if (run.out().contains("no OpenCL loader")) {
            Decoders.missing("an OpenCL loader");
        }
        assertThat(run.out()).isEqualTo(Run.of("devices").out());
        assertThat(folder.toFile().list()).containsExactly(name);
    }

    /** Every flag with the value that the JVM has settled on. */
    private String finalFlags(String environment) throws IOException {
        Run run = shell("export " + environment
                + "; MVD265_JAVA_OPTS=\"${MVD265_JAVA_OPTS:-} -XX:+PrintFlagsFinal\" mvd265 --version 2>&1");
        return run.succeeded().out().replaceAll(" +", " ");
    }

    /** Of a version newer than any that is installed. */
    private Path fakeJdk(String place, String releaseLine) throws IOException {
        Path home = folder.resolve(place);
        Path java = Files.createDirectories(home.resolve("bin")).resolve("java");
        Files.writeString(java, "#!/bin/sh\necho fake \"$@\"\n");
        assertThat(java.toFile().setExecutable(true)).isTrue();
        Files.write(home.resolve("release"), List.of("JAVA_VERSION=\"99.0.1\"", releaseLine));
        return home;
    }

    private Run shell(String script) throws IOException {
        return installation.shell(folder, script);
    }
}
