package org.mvd265.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.mvd265.internal.cli.main.Main;

/** One run of the command within the test's JVM. */
public record Run(int status, String out, String err) {
    /** Collections among the arguments are spread out. */
    public static Run of(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new PrintWriter(out), new PrintWriter(err), words(arguments).toArray(String[]::new));
        return new Run(status, out.toString(), err.toString());
    }

    public static List<String> words(Object... arguments) {
        return Stream.of(arguments)
                .flatMap(word -> word instanceof Collection<?> many ? words(many.toArray()).stream() : Stream.of(word))
                .map(String::valueOf)
                .toList();
    }

    public Run succeeded() {
        assertThat(status).as(err).isZero();
        return this;
    }

    /** Checks for a status and a last line that holds the message, with no stack trace. */
    public void failed(int expected, String message) {
        assertThat(err).doesNotContain("\tat ");
        assertThat(err.lines().toList())
                .last()
                .asString()
                .startsWith("mvd265: ")
                .contains(message);
        assertThat(status).as(err).isEqualTo(expected);
    }
}
