package org.mvd265.internal.core.cabac;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ContextTrailTest {
    @Test
    void pricesBinsAsTheContextsOfTheStreamWould() {
        ContextTrail trail = started();
        BinRecorder stream = new BinRecorder();
        stream.contexts.initialize(1, 30);

        writeBins(trail, 1);
        writeBins(stream, 1);

        BinCounter expected = new BinCounter();
        expected.snapshot(stream.contexts);
        assertThat(costs(trail.counter)).isEqualTo(costs(expected)).isNotEqualTo(costs(started().counter));
    }

    @Test
    void aCopyUndoesATrial() {
        ContextTrail trail = started();
        ContextTrail saved = new ContextTrail();
        saved.copyFrom(trail);
        writeBins(trail, 1);
        trail.copyFrom(saved);
        ContextTrail untried = started();

        writeBins(trail, 2);
        writeBins(untried, 2);

        assertThat(costs(trail.counter)).isEqualTo(costs(untried.counter));
    }

    private static ContextTrail started() {
        Contexts contexts = new Contexts();
        contexts.initialize(1, 30);
        ContextTrail trail = new ContextTrail();
        trail.start(contexts);
        return trail;
    }

    /** So few that some contexts get none. */
    private static void writeBins(BinSink sink, int seed) {
        Random random = new Random(seed);
        for (int i = 0; i < 2 * Ctx.COUNT; i++) {
            sink.bin(random.nextInt(Ctx.COUNT), random.nextInt(2));
            sink.bypass(random.nextInt(8), 3);
        }
    }

    private static int[] costs(BinCounter counter) {
        return IntStream.range(0, 2 * Ctx.COUNT)
                .map(i -> counter.cost(i / 2, i % 2))
                .toArray();
    }
}
