package org.mvd265.internal.host.headers;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.mvd265.internal.core.header.HrdParameters;
import org.mvd265.internal.core.header.ProfileTierLevel;

/**
 * The limits of a level in one tier.
 *
 * @param maxBr in kbit/s
 * @param minCr the least ratio by which a picture is compressed
 */
public record LevelLimits(int levelIdc, boolean highTier, long maxLumaPs, long maxLumaSr, long maxBr, int minCr) {
    private static final List<LevelLimits> MAIN_TIER = List.of(
            new LevelLimits(30, false, 36_864, 552_960, 128, 2),
            new LevelLimits(60, false, 122_880, 3_686_400, 1_500, 2),
            new LevelLimits(63, false, 245_760, 7_372_800, 3_000, 2),
            new LevelLimits(90, false, 552_960, 16_588_800, 6_000, 2),
            new LevelLimits(93, false, 983_040, 33_177_600, 10_000, 2),
            new LevelLimits(120, false, 2_228_224, 66_846_720, 12_000, 4),
            new LevelLimits(123, false, 2_228_224, 133_693_440, 20_000, 4),
            new LevelLimits(150, false, 8_912_896, 267_386_880, 25_000, 6),
            new LevelLimits(153, false, 8_912_896, 534_773_760, 40_000, 8),
            new LevelLimits(156, false, 8_912_896, 1_069_547_520, 60_000, 8),
            new LevelLimits(180, false, 35_651_584, 1_069_547_520, 60_000, 8),
            new LevelLimits(183, false, 35_651_584, 2_139_095_040L, 120_000, 8),
            new LevelLimits(186, false, 35_651_584, 4_278_190_080L, 240_000, 6));

    private static final List<LevelLimits> HIGH_TIER = List.of(
            new LevelLimits(120, true, 2_228_224, 66_846_720, 30_000, 4),
            new LevelLimits(123, true, 2_228_224, 133_693_440, 50_000, 4),
            new LevelLimits(150, true, 8_912_896, 267_386_880, 100_000, 4),
            new LevelLimits(153, true, 8_912_896, 534_773_760, 160_000, 4),
            new LevelLimits(156, true, 8_912_896, 1_069_547_520, 240_000, 4),
            new LevelLimits(180, true, 35_651_584, 1_069_547_520, 240_000, 4),
            new LevelLimits(183, true, 35_651_584, 2_139_095_040L, 480_000, 4),
            new LevelLimits(186, true, 35_651_584, 4_278_190_080L, 800_000, 4));

    /** Main tier first, and each from the lowest up. */
    public static final List<LevelLimits> ALL =
            Stream.concat(MAIN_TIER.stream(), HIGH_TIER.stream()).toList();

    /** Level 8.5, which sets no limits. */
    private static final int UNLIMITED = 255;

    private static final int MAX_PICTURE_RATE = 300;
    private static final long LOWEST_MAX_CPB = 350;

    /** In bits of slices per second. */
    public long bitRate() {
        return 1000 * maxBr;
    }

    /** In bits of slices: a second's worth, but in level 1. */
    public long cpbSize() {
        return 1000 * Math.max(LOWEST_MAX_CPB, maxBr);
    }

    /** The most bytes of the first picture, which has so many luma samples. */
    public double firstPictureBytes(long samples) {
        return 1.5 * Math.max(samples, (double) maxLumaSr / MAX_PICTURE_RATE) / minCr;
    }

    /** The most bytes of a picture that is decoded so many seconds after the one before. */
    public double pictureBytes(double seconds) {
        return 1.5 * maxLumaSr * seconds / minCr;
    }

    /** Any layer may take nearly all of the stream's rate. */
    boolean holds(SequenceFormat format) {
        long size = (long) format.codedWidth() * format.codedHeight();
        long side = Math.max(format.codedWidth(), format.codedHeight());
        SequenceFormat.Fraction rate = format.video().frameRate();
        HrdParameters buffer = format.video().rate().buffer();
        return size <= maxLumaPs
                && side * side <= 8 * maxLumaPs
                && size * rate.numerator() <= maxLumaSr * rate.denominator()
                && rate.numerator() <= (long) MAX_PICTURE_RATE * rate.denominator()
                && format.structure().dpbSize() <= maxDpbSize(size)
                && format.video().rate().bitRate() <= bitRate()
                && (buffer == null || buffer.cpbSize() <= cpbSize());
    }

    private int maxDpbSize(long size) {
        if (size <= maxLumaPs >> 1) {
            return size <= maxLumaPs >> 2 ? 16 : 12;
        }
        return size <= (3 * maxLumaPs) >> 2 ? 8 : 6;
    }

    /**
     * States the lowest level that holds. The base layer is for ordinary players, many of which lack High tier, so it
     * takes a higher level of Main tier where one fits.
     */
    public static void assign(ProfileTierLevel ptl, Predicate<LevelLimits> holds) {
        Stream<LevelLimits> holding = ALL.stream().filter(holds);
        LevelLimits level = (ptl.profileIdc == ProfileTierLevel.MAIN
                        ? holding.findFirst()
                        : holding.sorted(Comparator.comparingInt(LevelLimits::levelIdc))
                                .findFirst())
                .orElse(null);
        ptl.levelIdc = level == null ? UNLIMITED : level.levelIdc;
        ptl.tierFlag = level == null || level.highTier;
    }
}
