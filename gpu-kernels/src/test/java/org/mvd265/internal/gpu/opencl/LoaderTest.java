package org.mvd265.internal.gpu.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoaderTest {
    @Test
    void findsTheVersionedLibraryInAFolderOrByTheLinkersCache(@TempDir Path folder) throws IOException {
        Path library = folder.resolve("libOpenCL.so.1");
        Path cache = Files.writeString(folder.resolve("cache"), "\0libOpenCL.so.1\0" + library + "\0/lib/libc.so.6\0");
        assertThat(Loader.isIn(folder.toString(), cache)).as("a stale cache").isFalse();
        assertThat(Loader.isIn(folder.toString(), folder.resolve("no cache"))).isFalse();
        Files.createFile(library);
        assertThat(Loader.isIn(folder.toString(), folder.resolve("no cache"))).isTrue();
        assertThat(Loader.isIn(folder.resolve("elsewhere").toString(), cache)).isTrue();
    }
}
