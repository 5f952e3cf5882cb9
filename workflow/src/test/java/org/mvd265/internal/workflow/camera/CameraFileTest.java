package org.mvd265.internal.workflow.camera;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvd265.api.media.Camera;
import org.mvd265.internal.workflow.file.Limits;
import org.mvd265.internal.workflow.file.Storage;

class CameraFileTest {
    private static final String CLEAN = """
            # Caméras
            2 0 9 2197.5 108.9 230.7 -2715.1 -9050.6
            3 0 9 2197.5 60 230.7
            4 0 4 2197.5 16.2 230.7 -2715.1 -9050.6
            4 5 9 2197.5 17 230.7 -2.7e3 -9050.6
            7 0 0 1 1 1 5 5
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252"})
    void everyWayOfSavingGivesTheSameCameras(String encoding) throws IOException {
        String untidy =
                CLEAN.replace(" ", " \t").replace("\n", " # note\r\n\r\n").strip();
        boolean marked = encoding.startsWith("UTF");
        for (String text : List.of(
                encoding.matches("UTF-(16|32).*") ? "\uFEFF" + CLEAN : CLEAN, marked ? "\uFEFF" + untidy : untidy)) {
            Path file = Files.write(folder.resolve("cameras.cfg"), text.getBytes(encoding));
            CameraTrack track = ((CameraFile) read(file)).select(List.of(4.0, 2.0));
            Camera second = new Camera(2197.5, 108.9, 230.7, -2715.1, -9050.6);
            assertThat(track.at(4)).containsExactly(new Camera(2197.5, 16.2, 230.7, -2715.1, -9050.6), second);
            assertThat(track.at(5)).containsExactly(new Camera(2197.5, 17, 230.7, -2700, -9050.6), second);
            assertThat(track.moves(0, 4)).isFalse();
            assertThat(track.moves(4, 5)).isTrue();
        }
    }

    @Test
    void aCodePageIsHarmlessInACommentAndUtf16NeedsItsMark() throws IOException {
        Path file = Files.write(folder.resolve("cameras.cfg"), ("# caf\u00e9\n" + CLEAN).getBytes("windows-1252"));
        assertThat(read(file).numbers()).contains(4.0, 2.0);
        Files.write(file, CLEAN.getBytes("UTF-16LE"));
        assertThatThrownBy(() -> read(file)).hasMessageContaining("byte order mark");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "1 0 9 1000,5 0 0 1 9 | line 7: '1000,5' is not a number; write a decimal point",
                "1 0 9 NaN 0 0 1 9 | line 7: 'NaN' is not a number",
                "1 0 9 1000 0 0 1 | line 7: has 7 values",
                "1 0 9 1000 0 0 9 9 | line 7: ZNear equals ZFar",
                "1 0 9 1000 0 0 -1 9 | line 7: needs a ZNear and a ZFar",
                "1 0 9 1000 0 0 | line 7: needs a ZNear and a ZFar",
                "1 0 7 1000 0 0 1 9 | line 7: camera 1 has no row for frame 8",
                "1 2 9 1000 0 0 1 9 | line 7: camera 1 has no row for frame 0",
                "1 0 9 1000 0 0 1 9;1 3 3 1000 0 0 1 9 | line 8: repeats frames of camera 1 from line 7",
                "8 0 9 1000 0 0 1 9 | has no row for camera 1; it has 2, 3, 4, 7, 8"
            })
    void aFaultIsNamedWithItsLine(String rows, String message) {
        assertThatThrownBy(() -> CameraFile.parse("cameras.cfg", CLEAN + rows.replace(';', '\n'))
                        .select(List.of(1.0))
                        .require(0, 9))
                .hasMessageStartingWith("cameras.cfg")
                .hasMessageContaining(message);
    }

    @Test
    void aHugeFileIsRefusedUnread() throws IOException {
        Path file = folder.resolve("video.yuv");
        try (FileChannel sparse = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            sparse.write(ByteBuffer.allocate(1), Limits.MAX_CAMERA_FILE_BYTES);
        }
        assertThatThrownBy(() -> read(file)).hasMessageContaining("limit of 64 MiB");
    }

    private static CameraSet read(Path file) throws IOException {
        return CameraSet.read(Storage.LOCAL, List.of(file));
    }
}
