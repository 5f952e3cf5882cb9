package org.mvd265.internal.workflow.video;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvd265.internal.workflow.file.InputNames;

class NumberedFilesTest {
    @ParameterizedTest
    @ValueSource(strings = {"depth/*.png", "depth\\*.png", "C:\\work\\depth\\*.png"})
    void aStarStandsForTheNumberOnWindowsToo(String name) throws IOException {
        try (FileSystem windows = Jimfs.newFileSystem(Configuration.windows())) {
            assertThatThrownBy(() -> windows.getPath(name)).isInstanceOf(InvalidPathException.class);
            Path folder = Files.createDirectory(windows.getPath("depth"));
            for (String file : List.of("100.06.png", "99.5.png", "100.png", "notes.txt")) {
                Files.createFile(folder.resolve(file));
            }
            Path pattern = InputNames.toPath(windows, name);
            assertThat(NumberedFiles.isPattern(pattern)).isTrue();
            assertThat(NumberedFiles.list(pattern, note -> {}).values())
                    .extracting(file -> file.getFileName().toString())
                    .containsExactly("99.5.png", "100.png", "100.06.png");
            assertThatThrownBy(() -> InputNames.toPath(windows, "*/depth.png"))
                    .isInstanceOf(InvalidPathException.class);
        }
    }
}
