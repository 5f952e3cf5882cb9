package org.mvd265.internal.host.headers;

import java.util.List;
import java.util.Optional;
import org.mvd265.internal.core.header.ProfileTierLevel;

/**
 * Chooses the lowest level whose limits hold for a layer. Any layer may take nearly all of the stream's rate. The base
 * layer is for ordinary players, many of which lack High tier, so it takes a higher level of Main tier where one fits.
 */
final class Levels {
    /** Level 8.5, which sets no limits. */
    private static final int UNLIMITED = 255;

    private static final List<Limits> LEVELS = List.of(
            new Limits(30, 36_864, 552_960, 128, 0),
            new Limits(60, 122_880, 3_686_400, 1_500, 0),
            new Limits(63, 245_760, 7_372_800, 3_000, 0),
            new Limits(90, 552_960, 16_588_800, 6_000, 0),
            new Limits(93, 983_040, 33_177_600, 10_000, 0),
            new Limits(120, 2_228_224, 66_846_720, 12_000, 30_000),
            new Limits(123, 2_228_224, 133_693_440, 20_000, 50_000),
            new Limits(150, 8_912_896, 267_386_880, 25_000, 100_000),
            new Limits(153, 8_912_896, 534_773_760, 40_000, 160_000),
            new Limits(156, 8_912_896, 1_069_547_520, 60_000, 240_000),
            new Limits(180, 35_651_584, 1_069_547_520, 60_000, 240_000),
            new Limits(183, 35_651_584, 2_139_095_040L, 120_000, 480_000),
            new Limits(186, 35_651_584, 4_278_190_080L, 240_000, 800_000));

    private Levels() {}

    private record Limits(int levelIdc, long maxLumaPs, long maxLumaSr, long mainKbps, long highKbps) {
        boolean hold(SequenceFormat format) {
            long size = (long) format.codedWidth() * format.codedHeight();
            long side = Math.max(format.codedWidth(), format.codedHeight());
            SequenceFormat.Fraction rate = format.video().frameRate();
            return size <= maxLumaPs
                    && side * side <= 8 * maxLumaPs
                    && size * rate.numerator() <= maxLumaSr * rate.denominator()
                    && format.structure().dpbSize() <= maxDpbSize(size)
                    && format.video().maxBitRate() <= 1000 * Math.max(mainKbps, highKbps);
        }

        boolean holdInMainTier(SequenceFormat format) {
            return format.video().maxBitRate() <= 1000 * mainKbps;
        }

        private int maxDpbSize(long size) {
            if (size <= maxLumaPs >> 1) {
                return size <= maxLumaPs >> 2 ? 16 : 12;
            }
            return size <= (3 * maxLumaPs) >> 2 ? 8 : 6;
        }
    }

    static void assign(ProfileTierLevel ptl, SequenceFormat format) {
        List<Limits> holding = LEVELS.stream().filter(l -> l.hold(format)).toList();
        Optional<Limits> level = holding.stream()
                .filter(l -> ptl.profileIdc == ProfileTierLevel.MAIN && l.holdInMainTier(format))
                .findFirst()
                .or(() -> holding.stream().findFirst());
        ptl.levelIdc = level.map(Limits::levelIdc).orElse(UNLIMITED);
        ptl.tierFlag = level.map(l -> !l.holdInMainTier(format)).orElse(true);
    }
}
