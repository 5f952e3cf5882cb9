package org.mvd265.internal.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** The release archive, unpacked into {@code my programs} and reached through a link on the PATH. */
record Installation(Path folder) {
    static Installation unpackInto(Path folder) throws IOException {
        Installation installation = new Installation(folder);
        installation
                .shell(
                        folder,
                        "mkdir 'my programs' bin && tar xzf \"$ARCHIVE\" -C 'my programs' --strip-components=1"
                                + " && ln -s '../my programs/bin/mvd265' bin/mvd265")
                .succeeded();
        return installation;
    }

    ProcessBuilder start(Path in, String script) {
        ProcessBuilder builder = new ProcessBuilder("bash", "-c", script).directory(in.toFile());
        builder.environment().put("ARCHIVE", System.getProperty("archive"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().merge("PATH", folder.resolve("bin").toString(), (old, bin) -> bin + ":" + old);
        return builder;
    }

    Run shell(Path in, String script) throws IOException {
        Process process = start(in, script).start();
        process.getOutputStream().close();
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Run(process.onExit().join().exitValue(), out, err);
    }
}
