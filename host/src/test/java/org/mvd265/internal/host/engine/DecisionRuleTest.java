package org.mvd265.internal.host.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mvd265.Mvd265;
import org.mvd265.api.decode.Decoder;
import org.mvd265.api.decode.DecoderSettings;
import org.mvd265.api.encode.Backend;
import org.mvd265.api.encode.Encoder;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.Preset;
import org.mvd265.api.encode.Structure;
import org.mvd265.api.encode.View;
import org.mvd265.api.media.Frame;
import org.mvd265.api.rule.DecidedUnit;
import org.mvd265.api.rule.DecisionRule;
import org.mvd265.api.rule.Trials;
import org.mvd265.api.rule.UnitFacts;

class DecisionRuleTest {
    private static final int FRAMES = 3;
    private static final List<List<View>> SCENE = Encoded.scene(136, 72, 2, FRAMES);

    /** Does the same before and after skipping is tried. */
    private record Lambda(String name, BiConsumer<UnitFacts, Trials> body) implements DecisionRule {
        @Override
        public void narrow(UnitFacts unit, Trials trials) {
            body.accept(unit, trials);
        }

        @Override
        public void narrowAfterSkip(UnitFacts unit, double skipBits, Trials trials) {
            body.accept(unit, trials);
        }
    }

    @Property(tries = 6, seed = "13")
    void whateverARuleTakesAwayTheStreamDecodesToItsHashes(@ForAll int seed, @ForAll Preset preset) throws IOException {
        DecisionRule random = new Lambda("random", (unit, trials) -> {
            int bits = Objects.hash(seed, unit.x(), unit.y(), unit.size(), unit.isDepth()) * 0x9E3779B9 >>> 20;
            List<Runnable> all = List.of(
                    trials::noSplit,
                    trials::mustSplit,
                    trials::noPartitions,
                    trials::mergeOnly,
                    trials::noMergeResidual,
                    () -> trials.limitSearchRange(bits % 7 - 2));
            all.stream().filter(trial -> (bits >> all.indexOf(trial) & 1) != 0).forEach(Runnable::run);
        });
        byte[] stream = Encoded.of(settings().preset(preset).rule(random), FRAMES, SCENE::get)
                .bytes();
        int units = 0;
        try (Decoder decoder = Decoder.open(new ByteArrayInputStream(stream), DecoderSettings.defaults())) {
            while (decoder.next().isPresent()) {
                units++;
            }
        }
        assertThat(units).isEqualTo(FRAMES);
    }

    @Test
    void aRuleSeesTheSourcesDepthAndItsMotion() {
        byte[] depth = Objects.requireNonNull(SCENE.get(0).get(0).depth()).plane(0);
        Set<Integer> averages = ConcurrentHashMap.newKeySet();
        Set<Integer> motion = ConcurrentHashMap.newKeySet();
        Encoded.of(
                settings().rule(new Lambda("watch", (unit, trials) -> {
                    motion.add(unit.homogeneity());
                    if (unit.x() == 0 && unit.y() == 0 && unit.depthGradient() == 0) {
                        averages.add(unit.depthAverage());
                    }
                })),
                FRAMES,
                SCENE::get);
        assertThat(averages).contains(depth[0] & 0xff);
        assertThat(motion).contains(UnitFacts.UNKNOWN).anyMatch(homogeneity -> homogeneity > 0);
    }

    @Test
    void aRuleSeesSamplesTheQpAndEarlierDecisions() {
        View view = SCENE.get(0).get(0);
        Set<String> seen = ConcurrentHashMap.newKeySet();
        DecisionRule watch = new Lambda("watch", (unit, trials) -> {
            Frame source = unit.isDepth() ? view.depth() : view.texture();
            assertThat(unit.sample(7, 3)).isEqualTo(source.plane(0)[(unit.y() + 3) * 136 + unit.x() + 7] & 0xff);
            // The upper CTUs of texture are held to units of 32, and those of depth to 16.
            if (unit.size() > (unit.isDepth() ? 16 : 32)) {
                trials.mustSplit();
            } else if (unit.x() < 128 && unit.y() < 64) {
                trials.noSplit();
                seen.add((unit.isDepth() ? "depth" : "texture at QP " + unit.qp()) + " " + describe(unit.left()) + " "
                        + describe(unit.above()) + " " + describe(unit.texture()));
            }
        });

        Encoded.of(settings().views(1).qp(33).structure(Structure.ALL_INTRA).rule(watch), 1, frame -> List.of(view));

        assertThat(seen)
                .containsExactlyInAnyOrder(
                        "texture at QP 33 - - -",
                        "texture at QP 33 i32 - -",
                        "texture at QP 33 - i32 -",
                        "texture at QP 33 i32 i32 -",
                        "depth - - i32",
                        "depth i16 - i32",
                        "depth - i16 i32",
                        "depth i16 i16 i32");
    }

    private static String describe(DecidedUnit unit) {
        return unit == null ? "-" : (unit.isIntra() ? "i" : "p") + unit.size();
    }

    @Test
    void aRuleThatFollowsItsNeighboursGivesOneStreamOnAnyThreads() {
        DecisionRule follow = new Lambda("follow", (unit, trials) -> {
            if (Stream.of(unit.left(), unit.above(), unit.texture())
                    .anyMatch(other -> other != null && other.isSkipped())) {
                trials.noSplit();
            }
        });

        assertThat(Encoded.of(settings().threads(8).rule(follow), FRAMES, SCENE::get)
                        .bytes())
                .isEqualTo(Encoded.of(settings().threads(1).rule(follow), FRAMES, SCENE::get)
                        .bytes())
                .isNotEqualTo(Encoded.of(settings(), FRAMES, SCENE::get).bytes());
    }

    @Test
    void aRuleNarrowsTheSearch() {
        Encoded free = Encoded.of(settings().rule(new Lambda("idle", (unit, trials) -> {})), FRAMES, SCENE::get);
        Encoded tiny = Encoded.of(
                settings().rule(new Lambda("tiny", (unit, trials) -> trials.mustSplit())), FRAMES, SCENE::get);
        assertThat(free.statistics().notes()).anyMatch(note -> note.startsWith("rule idle fired for 0 of"));
        assertThat(tiny.bytes().length).isGreaterThan(free.bytes().length);
    }

    @Test
    void aListenerSeesWhatARuleLeftAndChangesNothing() throws IOException {
        EncoderSettings.Builder settings =
                settings().backend(Backend.CPU).rule(new Lambda("large", (unit, trials) -> trials.noSplit()));
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        List<String> seen = new ArrayList<>();
        try (Encoder encoder = Mvd265.encoder(
                settings.build(),
                unit -> stream.write(unit.bytes()),
                picture -> seen.add(picture.frame() + " " + picture.layer() + " " + picture.unitSize(70, 9) + " "
                        + picture.isIntra(70, 9)))) {
            for (List<View> views : SCENE) {
                encoder.push(views);
            }
            encoder.finish();
        }
        assertThat(seen).hasSize(4 * FRAMES).startsWith("0 0 64 true").allMatch(line -> line.contains(" 64 "));
        assertThat(stream.toByteArray())
                .isEqualTo(Encoded.of(settings, FRAMES, SCENE::get).bytes());
    }

    @Test
    void aRuleThatFailsEndsTheEncodeAndOneWithATakenNameIsRefused() {
        DecisionRule broken = new Lambda("broken", (unit, trials) -> {
            throw new ArithmeticException("my mistake");
        });
        assertThatThrownBy(() -> Encoded.of(settings().rule(broken), FRAMES, SCENE::get))
                .hasStackTraceContaining("my mistake");
        assertThatThrownBy(() -> Encoded.of(settings().rule(new Lambda("qtl", (unit, trials) -> {})), 0, SCENE::get))
                .hasMessageContaining("needs a name of its own");
    }

    private static EncoderSettings.Builder settings() {
        return EncoderSettings.builder(136, 72).views(2).preset(Preset.FAST).pictureHash(true);
    }
}
