package org.mvd265.internal.host.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.Preset;
import org.mvd265.api.encode.View;
import org.mvd265.api.media.Frame;
import org.mvd265.api.rule.DecisionRule;
import org.mvd265.api.rule.Trials;
import org.mvd265.api.rule.UnitFacts;

/** Still CTUs are skipped with no search, unless something that the device cannot see speaks against it. */
class EarlySkipTest {
    private static final int FRAMES = 5;
    private static final View STILL = Encoded.scene(128, 128, 1, 1).get(0).get(0);

    /** Notes the sizes of the units that it is asked about. */
    private record Watch(boolean splitsCtus, Set<Integer> sizes) implements DecisionRule {
        @Override
        public String name() {
            return "watch";
        }

        @Override
        public void narrow(UnitFacts unit, Trials trials) {
            if (splitsCtus && unit.size() == 64) {
                trials.mustSplit();
            }
        }

        @Override
        public void narrowAfterSkip(UnitFacts unit, double skipBits, Trials trials) {
            if (!unit.isDepth()) {
                sizes.add(unit.size());
            }
        }
    }

    @Test
    void aFlatStillPictureIsNotSearchedUnlessARuleForbidsTheWholeCtu() {
        assertThat(searchedSizes(false)).isEmpty();
        assertThat(searchedSizes(true)).containsExactly(32);
    }

    @Test
    void aChangeOfColourAloneIsCoded() {
        View tinted = withTexture(STILL.texture().plane(0), 60);
        View grey = withTexture(STILL.texture().plane(0), 128);

        Encoded encoded = Encoded.of(settings(), FRAMES, frame -> List.of(frame == 3 ? tinted : grey));

        assertThat(encoded.units())
                .allSatisfy(
                        unit -> assertThat(unit.pictures().get(0).psnr().get(1)).isGreaterThan(30));
    }

    private static Set<Integer> searchedSizes(boolean splitsCtus) {
        byte[] luma = new byte[128 * 128];
        Arrays.fill(luma, (byte) 128);
        View flat = withTexture(luma, 128);
        Watch watch = new Watch(splitsCtus, ConcurrentHashMap.newKeySet());
        Encoded.of(settings().rule(watch), FRAMES, frame -> List.of(flat));
        return watch.sizes;
    }

    private static View withTexture(byte[] luma, int chroma) {
        Frame texture = Frame.texture(128, 128);
        System.arraycopy(luma, 0, texture.plane(0), 0, luma.length);
        Arrays.fill(texture.plane(1), (byte) chroma);
        Arrays.fill(texture.plane(2), (byte) chroma);
        return new View(texture, STILL.depth(), STILL.camera());
    }

    private static EncoderSettings.Builder settings() {
        return EncoderSettings.builder(128, 128).preset(Preset.GPU).option("weighted-prediction", "off");
    }
}
