package org.mvd265.internal.workflow.mux;

import java.util.Arrays;
import java.util.List;
import org.mvd265.internal.core.bitstream.NalBytes;
import org.mvd265.internal.core.header.ProfileTierLevel;
import org.mvd265.internal.host.headers.LevelLimits;

/** Follows the buffer of every level through a stream, to tell which of them the sizes of its pictures keep to. */
final class LevelMeter {
    /** A level allows all NAL units so many times the bits that it allows slices. */
    private static final double NAL_FACTOR = 1.1;

    /** Whether the upper layers count too. */
    private final boolean allLayers;

    /** By level: the bits that its buffer lacks to be full, of slices and of all units. */
    private final double[] slicesLacking = new double[LevelLimits.ALL.size()];

    private final double[] unitsLacking = new double[LevelLimits.ALL.size()];
    private final boolean[] exceeded = new boolean[LevelLimits.ALL.size()];

    /** The bytes of the largest picture in the first access unit, and in any other. */
    private long first = -1;

    private long largest;

    LevelMeter(boolean allLayers) {
        this.allLayers = allLayers;
    }

    /** Takes an access unit as {@link NalBytes}, which is decoded so many seconds after the one before. */
    void add(List<byte[]> units, double seconds) {
        long[] byLayer = new long[Long.SIZE];
        long sliceBits = 0;
        long unitBits = 0;
        for (byte[] unit : units) {
            if (allLayers || NalBytes.layerId(unit) == 0) {
                byLayer[NalBytes.layerId(unit)] += unit.length;
                sliceBits += NalBytes.type(unit).isSlice() ? 8L * unit.length : 0;
                unitBits += 8L * (Integer.BYTES + unit.length);
            }
        }
        for (int i = 0; i < exceeded.length; i++) {
            LevelLimits level = LevelLimits.ALL.get(i);
            double inflow = level.bitRate() * seconds;
            slicesLacking[i] = Math.max(0, slicesLacking[i] - inflow) + sliceBits;
            unitsLacking[i] = Math.max(0, unitsLacking[i] - inflow) + unitBits / NAL_FACTOR;
            exceeded[i] |= Math.max(slicesLacking[i], unitsLacking[i]) > level.cpbSize();
        }
        long bytes = Arrays.stream(byLayer).max().orElseThrow();
        largest = first < 0 ? 0 : Math.max(largest, bytes);
        first = first < 0 ? bytes : first;
    }

    /**
     * Raises a claim until it holds. It is never lowered, since it also answers for the format and a stated buffer.
     *
     * @param samples of a picture's luma
     * @param period of a frame, in seconds
     */
    void raise(ProfileTierLevel ptl, long samples, double period) {
        int levelIdc = ptl.levelIdc;
        boolean highTier = ptl.tierFlag;
        LevelLimits.assign(
                ptl,
                level -> level.levelIdc() >= levelIdc
                        && (level.highTier() || !highTier)
                        && !exceeded[LevelLimits.ALL.indexOf(level)]
                        && first <= level.firstPictureBytes(samples)
                        && largest <= level.pictureBytes(period));
    }
}
