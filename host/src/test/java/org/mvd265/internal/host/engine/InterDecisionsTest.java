package org.mvd265.internal.host.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.function.Predicate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mvd265.api.encode.Backend;
import org.mvd265.api.encode.Encoder;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.Preset;
import org.mvd265.api.encode.Structure;
import org.mvd265.api.encode.View;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.picture.BlockMap;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.core.picture.Picture;

/** Worked cases: the second picture is the first with known motion, which every preset's search must find. */
class InterDecisionsTest {
    private static final int SIZE = 192;

    /** The middle CTU is judged, since nothing enters it from outside the picture. */
    private static final int FROM = 64;

    private static final int TO = 128;

    /** An 8x8 block of the second picture. */
    private record Chosen(int x, int y, int mv, int log2CuSize, boolean skipped) {}

    @ParameterizedTest
    @EnumSource
    void aStillCtuIsSkippedWhole(Preset preset) throws IOException {
        assertThat(search(preset, (x, y) -> 0))
                .allMatch(block -> block.skipped && block.log2CuSize == 6 && block.mv == 0);
    }

    @ParameterizedTest
    @EnumSource
    void aPanIsFoundToTheQuarterSample(Preset preset) throws IOException {
        int pan = Mv.of(-4 * 21 - 1, 4 * 6 + 2);

        assertThat(search(preset, (x, y) -> pan)).allMatch(block -> block.mv == pan && block.log2CuSize >= 5);
    }

    @ParameterizedTest
    @EnumSource
    void aCtuIsDividedWhereItsMotionChanges(Preset preset) throws IOException {
        IntBinaryOperator motion = (x, y) -> x < 96 ? Mv.of(12, 0) : y < 80 ? Mv.of(-18, 4) : Mv.of(0, -21);
        Predicate<Chosen> right = block -> block.mv == motion.applyAsInt(block.x, block.y);

        List<Chosen> blocks = search(preset, motion);

        assertThat(blocks).allMatch(right);
        assertThat(blocks).filteredOn(block -> block.x < 96).allMatch(block -> block.log2CuSize >= 5);
    }

    private static List<Chosen> search(Preset preset, IntBinaryOperator motion) throws IOException {
        EncoderSettings settings = EncoderSettings.builder(SIZE, SIZE)
                .preset(preset)
                .structure(Structure.LOW_DELAY)
                .qp(24)
                .backend(Backend.CPU)
                .build();
        List<Chosen> blocks = new ArrayList<>();
        Probe probe = Probe.ofMaps(new DecisionObserver() {
            @Override
            public boolean wants(int frame) {
                return frame == 1;
            }

            @Override
            public void observe(Decisions decisions) {
                if (decisions.picture().layerId == 0) {
                    note(decisions.picture(), blocks);
                }
            }
        });
        try (Encoder encoder = Encoders.open(settings, unit -> {}, probe)) {
            encoder.push(List.of(view((x, y) -> 0)));
            encoder.push(List.of(view(motion)));
            encoder.finish();
        }
        assertThat(blocks).hasSize(64);
        return blocks;
    }

    private static void note(Picture picture, List<Chosen> blocks) {
        Motion motion = new Motion();
        for (int y = FROM; y < TO; y += 8) {
            for (int x = FROM; x < TO; x += 8) {
                picture.motion.load(picture.motion.index(x, y), motion);
                int unit = picture.blocks.codingUnit(x, y);
                int mv = motion.mv(motion.uses(0) ? 0 : 1);
                blocks.add(new Chosen(x, y, mv, BlockMap.log2Size(unit), (unit & BlockMap.SKIP) != 0));
            }
        }
    }

    /** A sum of waves of many lengths, which can be sampled anywhere. */
    private static View view(IntBinaryOperator motion) {
        double[] waves = new Random(7).doubles(3 * 24, -1, 1).toArray();
        Frame texture = Frame.texture(SIZE, SIZE);
        for (int at = 0; at < SIZE * SIZE; at++) {
            int mv = motion.applyAsInt(at % SIZE, at / SIZE);
            double x = at % SIZE + Mv.x(mv) / 4.0;
            double y = at / SIZE + Mv.y(mv) / 4.0;
            double value = 128;
            for (int i = 0; i < waves.length; i += 3) {
                value += 12 * Math.sin((waves[i] * x + waves[i + 1] * y) * (i + 3) / 60 + 3 * waves[i + 2]);
            }
            texture.plane(0)[at] = (byte) Math.max(0, Math.min(255, Math.round(value)));
        }
        Arrays.fill(texture.plane(1), (byte) 128);
        Arrays.fill(texture.plane(2), (byte) 128);
        return new View(texture, Frame.depth(SIZE, SIZE), new Camera(100, 0, 0, 1, 10));
    }
}
