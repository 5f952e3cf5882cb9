package org.mvd265.internal.workflow.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ConsoleTest {
    private final StringWriter text = new StringWriter();

    @Test
    void theBarShowsSpeedAndTimeLeft() {
        assertThat(ProgressBar.line(25, 100, 50))
                .isEqualTo("[######------------------] 25/100 frames  0.5 fps  2:30 left");
        assertThat(ProgressBar.line(25, -1, 5)).isEqualTo("25 frames  5.0 fps");
    }

    @Test
    void aLogGetsMessagesAndNoBar() {
        try (Console console = new Console(new PrintWriter(text), false)) {
            new ProgressBar(console, 10).advance(1);
            console.message("hello");
        }
        assertThat(text.toString().lines()).containsExactly("mvd265: hello");
    }

    @Test
    void aMessageWipesTheBarFirst() {
        Console console = new Console(new PrintWriter(text), true);
        console.status("abc");
        console.message("hello");
        assertThat(text.toString()).startsWith("\rabc\r   \rmvd265: hello");
    }
}
