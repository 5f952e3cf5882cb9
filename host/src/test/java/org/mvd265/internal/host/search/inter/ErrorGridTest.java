package org.mvd265.internal.host.search.inter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.PartMode;

class ErrorGridTest {
    private final Random random = new Random(1);
    private final Canvas source = Canvas.scratch();
    private final Canvas prediction = Canvas.scratch();

    @Test
    void cellsSumToTheErrorOfEveryBlockThatTheyCover() {
        ErrorGrid grid = new ErrorGrid(Dsp.scalar(), source, prediction);
        Block unit = new Block();
        Block part = new Block();
        int covered = 0;
        for (int trial = 0; trial < 2000; trial++) {
            if (trial % 200 == 0) {
                fill(source);
                fill(prediction);
                grid.clear();
            }
            int size = 8 << random.nextInt(4);
            unit.set(size * random.nextInt(256 / size), size * random.nextInt(256 / size), size, size);
            PartMode partMode = PartMode.values()[random.nextInt(PartMode.values().length)];
            partMode.locate(unit, partMode == PartMode.PART_2NX2N ? 0 : random.nextInt(2), part);
            if (ErrorGrid.covers(part)) {
                assertThat(grid.of(part)).isEqualTo(plainError(part));
                covered++;
            }
        }
        assertThat(covered).isGreaterThan(1000);
    }

    private void fill(Canvas canvas) {
        short[] samples = canvas.planes[0].samples;
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (short) random.nextInt(256);
        }
    }

    private double plainError(Block block) {
        double sum = 0;
        for (int y = block.y; y < block.y + block.height; y++) {
            for (int x = block.x; x < block.x + block.width; x++) {
                int at = source.index(0, x, y);
                sum += Math.pow(source.planes[0].samples[at] - prediction.planes[0].samples[at], 2);
            }
        }
        return sum;
    }
}
