package org.mvd265.internal.workflow.mp4;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.mvd265.internal.workflow.file.SeekableFile;

/** The files are nearly all holes, so they take no room on the disk. Each sample ends one byte after the last. */
@Timeout(120)
class LargeMovieTest {
    private static final int SAMPLE_BYTES = 1 << 26;
    private static final int SAMPLES = 66;
    private static final int TIMESCALE = 1 << 28;

    @Test
    void placesAndTimesGoBeyond32Bits(@TempDir Path folder) throws IOException {
        try (RandomAccessFile data = new RandomAccessFile(folder.resolve("data").toFile(), "rw")) {
            data.seek(SAMPLE_BYTES - 1);
            for (int i = 0; i < SAMPLES; i++) {
                data.write(i + 1);
            }
        }
        try (SeekableFile data = SeekableFile.open(folder.resolve("data"), "data");
                RandomAccessFile out =
                        new RandomAccessFile(folder.resolve("large.mp4").toFile(), "rw")) {
            MovieTrack track = new MovieTrack(
                    new MovieTrack.Sound(true, 0, 0, null),
                    TIMESCALE,
                    new Edit(0, 0, Edit.TO_THE_END),
                    List.of(new BoxBuilder("mp4a").zeros(28)),
                    data,
                    LargeMovieTest::samples);
            MovieWriter.write(List.of(track), false, folder, sparse(out));
        }
        try (SeekableFile file = SeekableFile.open(folder.resolve("large.mp4"), "large.mp4")) {
            MovieTrack track = new Movie(file).sound(false).get(0);
            assertThat(track.edit().duration()).isEqualTo((long) SAMPLES * TIMESCALE);
            Sample.Cursor samples = track.samples().open();
            for (int i = 0; i < SAMPLES; i++) {
                long end = samples.next().offset() + SAMPLE_BYTES;
                assertThat(file.range(end - 1, end).read()).isEqualTo(i + 1);
            }
            assertThat(samples.next()).isNull();
            Box index = Box.at(file, Box.at(file, 0, file.size()).end(), file.size());
            assertThat(Box.at(file, index.end(), file.size()).end())
                    .isEqualTo(file.size())
                    .isGreaterThan(1L << 32);
        }
    }

    private static Sample.Cursor samples() {
        Iterator<Sample> samples = IntStream.range(0, SAMPLES)
                .mapToObj(i -> new Sample(i, SAMPLE_BYTES, (long) i * TIMESCALE, TIMESCALE, 0, Sample.SYNC, 0))
                .iterator();
        return () -> samples.hasNext() ? samples.next() : null;
    }

    private static OutputStream sparse(RandomAccessFile file) {
        return new OutputStream() {
            private final byte[] zeros = new byte[1 << 16];

            @Override
            public void write(int value) throws IOException {
                file.write(value);
            }

            @Override
            public void write(byte[] bytes, int at, int length) throws IOException {
                if (Arrays.equals(bytes, at, at + length, zeros, 0, zeros.length)) {
                    file.seek(file.getFilePointer() + length);
                } else {
                    file.write(bytes, at, length);
                }
            }
        };
    }
}
