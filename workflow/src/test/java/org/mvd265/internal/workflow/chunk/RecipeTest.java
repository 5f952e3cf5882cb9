package org.mvd265.internal.workflow.chunk;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.StreamFormat;
import org.mvd265.api.media.DepthRepresentation;

/** The marks here are stored on users' disks. If one stops fitting, it needs a migration: do not change it. */
class RecipeTest {
    private static final String PLAIN = "0.2.0 height=48, width=64, first pass=[], own rules=[], chunk frames=10";

    @Test
    void theReleaseDoesNotCount() {
        Recipe recipe = new Recipe(settings().build(), 10);
        assertThat(recipe.fits(recipe.mark())).isTrue();
        assertThat(recipe.fits(PLAIN)).isTrue();
        assertThat(recipe.fits(PLAIN.replace("0.2.0", "7.1.0"))).isTrue();
    }

    @Test
    void theSettingsDo() {
        assertThat(new Recipe(settings().qp(31).build(), 10).fits(PLAIN)).isFalse();
        assertThat(new Recipe(settings().build(), 11).fits(PLAIN)).isFalse();
    }

    @Test
    void whatAMarkLeavesOutKeepsItsMeaning() {
        EncoderSettings defaults = with("qp=30 preset=medium intra-period=24 structure=random-access bitrate=0 passes=1"
                        + " max-bitrate=0 motion-search=guided depth-skip-threshold=300"
                        + " homogeneity-threshold=0.7 homogeneity-guard=6 roi-split-guard=12 audit-rules=off")
                .frameRate(30, 1)
                .views(1)
                .format(StreamFormat.HEVC_3D)
                .pictureHash(false)
                .build();
        assertThat(new Recipe(defaults, 10).fits(PLAIN)).isTrue();
    }

    @Test
    void namesAndValuesKeepTheirSpelling() {
        EncoderSettings tuned = with("bitrate=100 gop-size=4 passes=2 qtl=on roi-blur=2 roi-filter=depth+skin sao=off"
                        + " preset=fast")
                .views(2)
                .pictureHash(true)
                .depthRepresentation(
                        new DepthRepresentation(DepthRepresentation.Quantity.DISTANCE, 1000, 3047, 0.001, true, false))
                .build();
        String mark = "0.2.0 bitrate=100, depth representation=DepthRepresentation[quantity=DISTANCE, near=1000.0,"
                + " far=3047.0, unit=0.001, wholeNumbers=true, holes=false], gop-size=4, height=48, number of views=2,"
                + " passes=2, picture hash=true, preset=FAST, qtl=true, roi-blur=2.0, roi-filter=depth+skin, sao=false,"
                + " width=64, first pass=[], own rules=[], chunk frames=10";
        assertThat(new Recipe(tuned, 10).fits(mark)).isTrue();
    }

    private static EncoderSettings.Builder settings() {
        return EncoderSettings.builder(64, 48);
    }

    private static EncoderSettings.Builder with(String options) {
        EncoderSettings.Builder settings = settings();
        for (String option : options.split(" ")) {
            settings.option(option.substring(0, option.indexOf('=')), option.substring(option.indexOf('=') + 1));
        }
        return settings;
    }
}
