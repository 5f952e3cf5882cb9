package org.mvd265.internal.cli.main;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mvd265.internal.cli.Release;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Nothing that a release offered is gone. Today's listings are left in {@code target/}, for the next release. */
class PublicSurfaceTest {
    /** Three versions of one interface. */
    public interface Released {
        int size();
    }

    public interface Grown {
        int size();

        default boolean isEmpty() {
            return size() == 0;
        }
    }

    public interface Broken {
        long size();

        boolean isEmpty();
    }

    @Test
    void theLibraryKeepsItsClassesAndMethods() throws IOException {
        assertKept("library.txt", PublicSurface.ofLibrary());
    }

    @Test
    void theCommandKeepsItsOptions() throws IOException {
        assertKept("command.txt", PublicSurface.ofCommand(Main.commandLine()));
    }

    @Test
    void onlyABreakOfATypeTakesLinesAway() {
        assertThat(gone(facts(Released.class), facts(Grown.class))).isEmpty();
        assertThat(gone(facts(Released.class), facts(Broken.class)))
                .containsExactly("a subtype must implement [size()]", "int size()");
    }

    @Test
    void onlyABreakOfAnOptionTakesLinesAway() {
        List<String> released = facts("1", "-o", "--output");
        assertThat(gone(released, facts("0..1", "-o", "-b", "--output"))).isEmpty();
        assertThat(gone(released, facts("1", "--output"))).containsExactly("tool -o VALUE", "tool -o takes several");
        assertThat(gone(released, facts("2", "-o", "--output"))).hasSize(2);
    }

    private static void assertKept(String listing, Set<String> today) throws IOException {
        Files.write(Path.of("target", listing), today);
        List<String> released = Files.readAllLines(Release.FOLDER.resolve(listing));
        assertThat(released).isNotEmpty();
        assertThat(gone(released, List.copyOf(today)))
                .as("what the release offered, and is gone")
                .isEmpty();
    }

    private static List<String> gone(List<String> released, List<String> today) {
        return released.stream().filter(fact -> !today.contains(fact)).toList();
    }

    private static List<String> facts(Class<?> type) {
        return PublicSurface.ofTypes(Stream.of(type)).stream()
                .map(fact -> fact.split(": ")[1])
                .toList();
    }

    private static List<String> facts(String arity, String... names) {
        CommandSpec command = CommandSpec.create()
                .name("tool")
                .addOption(OptionSpec.builder(names)
                        .arity(arity)
                        .type(String[].class)
                        .build());
        return List.copyOf(PublicSurface.ofCommand(new CommandLine(command)));
    }
}
