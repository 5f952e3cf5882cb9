package org.mvd265.internal.core.header;

import org.mvd265.internal.core.bitstream.BitReader;
import org.mvd265.internal.core.bitstream.SyntaxCoder;
import org.mvd265.internal.core.bitstream.Verbatim;

/** profile_tier_level(). */
public final class ProfileTierLevel {
    public static final int MAIN = 1;
    public static final int MAIN_10 = 2;
    public static final int MULTIVIEW_MAIN = 6;
    public static final int MAIN_3D = 8;

    private static final int PROFILE_BITS = 88;

    /** False where the profile is that of the structure before. */
    public boolean profilePresentFlag = true;

    public int profileSpace;
    public boolean tierFlag;
    public int profileIdc;

    /** Bit j holds general_profile_compatibility_flag[j]. */
    public long compatibilityFlags;

    /** The 48 flags from general_progressive_source_flag on, the first in the lowest bit. */
    public long constraintFlags;

    /** Thirty times the level number. */
    public int levelIdc;

    /** Two bits per sub-layer: whether it has a profile, and a level, of its own. */
    private long subLayerPresentFlags;

    private Verbatim subLayers = Verbatim.EMPTY;

    /** general_interlaced_source_flag. */
    public boolean interlacedSource() {
        return (constraintFlags & 2) != 0;
    }

    void code(SyntaxCoder io, int maxSubLayersMinus1) {
        if (profilePresentFlag) {
            profileSpace = io.u(2, profileSpace);
            tierFlag = io.flag(tierFlag);
            profileIdc = io.u(5, profileIdc);
            compatibilityFlags = io.flags(32, compatibilityFlags);
            constraintFlags = io.flags(48, constraintFlags);
        }
        levelIdc = io.u(8, levelIdc);
        if (maxSubLayersMinus1 > 0) {
            subLayerPresentFlags = io.flags(16, subLayerPresentFlags);
            subLayers = io.verbatim(subLayers, in -> skipSubLayers(in, maxSubLayersMinus1));
        }
    }

    void codeAfter(SyntaxCoder io, int maxSubLayersMinus1, ProfileTierLevel previous) {
        code(io, maxSubLayersMinus1);
        if (!profilePresentFlag) {
            tierFlag = previous.tierFlag;
            profileIdc = previous.profileIdc;
        }
    }

    private void skipSubLayers(BitReader in, int count) {
        for (int i = 0; i < count; i++) {
            long present = subLayerPresentFlags >> (2 * i);
            in.skip((present & 1) * PROFILE_BITS + (present >> 1 & 1) * 8);
        }
    }
}
