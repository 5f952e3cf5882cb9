package org.mvd265.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The bundle, with an empty environment and no loader of the system's that works. */
@Timeout(300)
class BundleIT {
    private static final String BUNDLE = System.getProperty("bundle");

    /** The linker takes the first library of a name that it meets, so a broken one hides the system's. */
    private static final String MVD265 =
            "env -i LD_LIBRARY_PATH=\"$PWD/hide\" XDG_CACHE_HOME=\"$HOME/.cache\" 'my bundle/bin/mvd265' ";

    private static Installation machine;

    @BeforeAll
    static void unpack(@TempDir Path into) throws IOException {
        assumeTrue(BUNDLE != null, "skipped: the bundle is built only with -Pbundle");
        machine = new Installation(into);
        shell("mkdir 'my bundle' hide && touch hide/libOpenCL.so{,.1} && tar xzf '" + BUNDLE
                + "' -C 'my bundle' --strip-components=1");
    }

    @Test
    void itIsUnder50Megabytes() throws IOException {
        assertThat(Files.size(Path.of(BUNDLE))).isLessThan(50_000_000);
    }

    @Test
    void itValidatesAndBenchmarksAndLeavesReports() throws IOException {
        String devices = shell(MVD265 + "devices").out();
        assumeTrue("true".equals(System.getenv("CI")) || devices.contains(" yes"), "skipped: " + devices);
        assertThat(shell(MVD265 + "validate --size 72x40 --frames 3 && cat validate-*.json")
                        .out())
                .contains("\"passed\": true", "split launches");
        assertThat(shell(MVD265 + "bench --size 72x40 --frames 3 --rounds 1 --presets gpu && ls bench-*")
                        .out())
                .contains("bench.html", "host waits %", "refine_vectors", "from the device");
    }

    private static Run shell(String script) throws IOException {
        return machine.shell(machine.folder(), script).succeeded();
    }
}
