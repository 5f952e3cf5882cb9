package org.mvd265.internal.host.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvd265.api.encode.Encoder;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.Structure;
import org.mvd265.api.encode.View;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.Analyzers;
import org.mvd265.internal.core.analysis.Pyramid;
import org.mvd265.internal.core.analysis.Task;
import org.mvd265.internal.core.proposal.CodedPlane;
import org.mvd265.internal.core.proposal.Reference;
import org.mvd265.internal.host.device.Placement;

/**
 * After a device fails, the CPU builds pyramids from the planes that were loaded, so those must not be reused early.
 */
class PyramidLifetimeTest {
    @ParameterizedTest
    @CsvSource({"RANDOM_ACCESS, 4", "RANDOM_ACCESS, 1", "LOW_DELAY, 1", "ALL_INTRA, 1"})
    void aPlaneStaysAsItIsWhileItsPyramidIsHeld(Structure structure, int groupSize) throws IOException {
        EncoderSettings settings = EncoderSettings.builder(64, 64)
                .views(2)
                .structure(structure)
                .groupSize(groupSize)
                .threads(2)
                .build();
        Watchful analyzer = new Watchful();
        try (Encoder encoder =
                PipelineEncoder.open(settings, new Placement(analyzer, "", false, null), unit -> {}, Probe.NONE)) {
            for (List<View> views : Encoded.scene(64, 64, 2, 60)) {
                encoder.push(views);
            }
            encoder.finish();
        }
        assertThat(analyzer.unchanged).hasSizeGreaterThan(100).containsOnly(true);
    }

    private static final class Watchful implements Analyzer {
        final Queue<Boolean> unchanged = new ConcurrentLinkedQueue<>();
        private final Analyzer inner = Analyzers.scalar();

        private record Loaded(Pyramid inner, int width, int height, Runnable check) implements Pyramid {
            @Override
            public void release() {
                check.run();
                inner.release();
            }
        }

        @Override
        public Pyramid load(byte[] samples, int width, int height) {
            byte[] copy = samples.clone();
            return new Loaded(
                    inner.load(samples, width, height),
                    width,
                    height,
                    () -> unchanged.add(Arrays.equals(samples, copy)));
        }

        @Override
        public Reference hold(CodedPlane picture) {
            return inner.hold(picture);
        }

        @Override
        public void run(List<Task> tasks) {
            Task.Handles handles = new Task.Handles(pyramid -> ((Loaded) pyramid).inner, reference -> reference);
            inner.run(tasks.stream().map(task -> task.on(handles)).toList());
        }

        @Override
        public boolean prefersBatches() {
            return true;
        }

        @Override
        public void close() {
            inner.close();
        }
    }
}
