package org.mvd265.internal.cli.main;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RehearsalTest {
    /** The launcher passes over a failure, which would only make every start slower. */
    @Test
    void everyCommandRuns(@TempDir Path folder) {
        assertThat(Rehearsal.run(folder)).isZero();
        assertThat(folder.resolve("between.yuv")).isNotEmptyFile();
    }
}
