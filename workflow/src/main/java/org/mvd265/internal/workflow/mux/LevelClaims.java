package org.mvd265.internal.workflow.mux;

import java.util.List;
import org.mvd265.internal.core.bitstream.NalBytes;
import org.mvd265.internal.core.bitstream.NalUnit;
import org.mvd265.internal.core.bitstream.NalUnitType;
import org.mvd265.internal.core.header.ProfileTierLevel;
import org.mvd265.internal.core.header.Sps;
import org.mvd265.internal.core.header.SpsSyntax;
import org.mvd265.internal.core.header.Vps;
import org.mvd265.internal.core.header.VpsSyntax;

/**
 * Makes parameter sets claim levels that the finished stream keeps to. The encoder had to state them before it knew the
 * sizes, but a movie's index is written last.
 */
final class LevelClaims {
    private final LevelMeter base = new LevelMeter(false);
    private final LevelMeter upper = new LevelMeter(true);

    /** Takes an access unit as {@link NalBytes}, which is decoded so many seconds after the one before. */
    void add(List<byte[]> units, double seconds) {
        base.add(units, seconds);
        upper.add(units, seconds);
    }

    /** The sets start with their VPS. */
    List<byte[]> mend(List<byte[]> sets) {
        Sps format = SpsSyntax.readBase(sets);
        Vps vps = VpsSyntax.read(NalBytes.parse(sets.get(0)).rbsp);
        vps.profileTierLevels.forEach(ptl -> raise(ptl, format));
        return sets.stream().map(set -> mend(set, vps, format)).toList();
    }

    private byte[] mend(byte[] set, Vps vps, Sps format) {
        NalUnit unit = NalBytes.parse(set);
        if (unit.header.type() == NalUnitType.VPS) {
            return withPayload(unit, VpsSyntax.write(vps));
        }
        if (unit.header.type() != NalUnitType.SPS) {
            return set;
        }
        Sps sps = SpsSyntax.read(unit, vps);
        raise(sps.profileTierLevel, format);
        return withPayload(unit, SpsSyntax.write(sps, unit.header.layerId()));
    }

    private void raise(ProfileTierLevel ptl, Sps format) {
        boolean ofBase = ptl.profileIdc == ProfileTierLevel.MAIN || ptl.profileIdc == ProfileTierLevel.MAIN_10;
        (ofBase ? base : upper)
                .raise(
                        ptl,
                        (long) format.picWidthInLumaSamples * format.picHeightInLumaSamples,
                        (double) format.vui.timing.numUnitsInTick / format.vui.timing.timeScale);
    }

    private static byte[] withPayload(NalUnit unit, byte[] rbsp) {
        return NalBytes.split(new NalUnit(unit.header, rbsp).toAnnexB(false)).get(0);
    }
}
