package org.mvd265.internal.core.header;

import java.util.List;
import org.mvd265.internal.core.bitstream.BitReader;
import org.mvd265.internal.core.bitstream.BitWriter;
import org.mvd265.internal.core.bitstream.NalBytes;
import org.mvd265.internal.core.bitstream.NalHeader;
import org.mvd265.internal.core.bitstream.NalUnit;
import org.mvd265.internal.core.bitstream.NalUnitType;

/** The buffering period and picture timing SEI messages that go with our {@link HrdParameters}. */
public final class TimingSei {
    /** The removal delay is a counter that may wrap. Together the two fill two bytes, which every picture pays. */
    static final int REMOVAL_DELAY_LENGTH = 10;

    static final int OUTPUT_DELAY_LENGTH = 6;

    private TimingSei() {}

    /** For a unit that leaves the buffer when that holds so many bits. */
    public static SeiMessage bufferingPeriod(HrdParameters hrd, double fullness) {
        double ticks = Math.ceil(fullness * HrdParameters.CLOCK_HZ / hrd.bitRate());
        int delay = (int) Math.max(1, Math.min(hrd.longestDelay(), ticks));
        BitWriter out = new BitWriter();
        out.ue(0); // bp_seq_parameter_set_id
        out.flag(false); // irap_cpb_params_present_flag
        out.flag(false); // concatenation_flag
        out.u(REMOVAL_DELAY_LENGTH, 0); // au_cpb_removal_delay_delta_minus1
        out.u(hrd.initialDelayLength(), delay);
        out.u(hrd.initialDelayLength(), hrd.longestDelay() - delay);
        if ((out.position() & 7) != 0) {
            out.trailingBits();
        }
        return new SeiMessage(SeiMessage.BUFFERING_PERIOD, out.toByteArray());
    }

    /**
     * Both delays are in frame periods.
     *
     * @param removalDelay since the latest earlier unit with a buffering period was decoded
     * @param outputDelay from decoding to output
     */
    public static SeiMessage pictureTiming(int removalDelay, int outputDelay) {
        BitWriter out = new BitWriter();
        out.u(REMOVAL_DELAY_LENGTH, Math.max(0, removalDelay - 1) % (1 << REMOVAL_DELAY_LENGTH));
        out.u(OUTPUT_DELAY_LENGTH, outputDelay);
        return new SeiMessage(SeiMessage.PICTURE_TIMING, out.toByteArray());
    }

    /** The NAL unit of some messages in Annex B form, fit to open an access unit. */
    public static byte[] toAnnexB(List<SeiMessage> messages) {
        return new NalUnit(new NalHeader(NalUnitType.PREFIX_SEI, 0, 0), SeiMessage.write(messages)).toAnnexB(true);
    }

    /** Whether a unit of {@link NalBytes} starts a buffering period. */
    public static boolean startsPeriod(byte[] unit) {
        return NalBytes.type(unit) == NalUnitType.PREFIX_SEI
                && unit.length > 2
                && unit[2] == SeiMessage.BUFFERING_PERIOD;
    }

    /** A unit of ours that {@link #startsPeriod}, with another removal delay. */
    public static byte[] withRemovalDelay(byte[] unit, int removalDelay) {
        List<SeiMessage> messages = SeiMessage.read(NalBytes.parse(unit).rbsp);
        BitReader timing = new BitReader(messages.get(1).payload);
        timing.skip(REMOVAL_DELAY_LENGTH);
        SeiMessage changed = pictureTiming(removalDelay, timing.u(OUTPUT_DELAY_LENGTH));
        return NalBytes.split(toAnnexB(List.of(messages.get(0), changed))).get(0);
    }
}
