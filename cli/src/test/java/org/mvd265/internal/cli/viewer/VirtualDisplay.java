package org.mvd265.internal.cli.viewer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.mvd265.internal.cli.Run;

/** An X server of the test's own, with xdotool for keys and mouse, and FFmpeg for screenshots. */
final class VirtualDisplay implements AutoCloseable {
    private final Process server;
    private final String name;

    VirtualDisplay() throws IOException {
        for (String program : new String[] {"Xvfb", "xdotool", "ffmpeg"}) {
            if (Stream.of(System.getenv("PATH").split(":")).noneMatch(dir -> Files.exists(Path.of(dir, program)))) {
                assertThat(System.getenv("CI")).as(program + " is missing").isNotEqualTo("true");
                abort("skipped: " + program + " is not installed");
            }
        }
        server = new ProcessBuilder(
                        "Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", "640x480x24")
                .redirectError(Redirect.DISCARD)
                .start();
        name = ":" + server.inputReader().readLine();
    }

    ProcessBuilder client(Object... command) {
        ProcessBuilder builder = new ProcessBuilder(Run.words(command));
        builder.environment().put("DISPLAY", name);
        builder.environment().remove("WAYLAND_DISPLAY");
        builder.environment().put("XDG_SESSION_TYPE", "x11");
        return builder;
    }

    String xdotool(Object... arguments) throws IOException {
        return new String(output("xdotool", Run.words(arguments))).strip();
    }

    /** The top left corner of the screen, as opaque ARGB. */
    int[] screenshot(int width, int height) throws IOException {
        String grab = "-v error -f x11grab -draw_mouse 0 -video_size " + width + "x" + height + " -i " + name
                + " -frames:v 1 -pix_fmt argb -f rawvideo -";
        int[] pixels = new int[width * height];
        ByteBuffer.wrap(output("ffmpeg", Stream.of(grab.split(" ")).toList()))
                .asIntBuffer()
                .get(pixels);
        return pixels;
    }

    private byte[] output(Object... command) throws IOException {
        return client(command)
                .redirectError(Redirect.INHERIT)
                .start()
                .getInputStream()
                .readAllBytes();
    }

    @Override
    public void close() {
        server.destroy();
    }
}
