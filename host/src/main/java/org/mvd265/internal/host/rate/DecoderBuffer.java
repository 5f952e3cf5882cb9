package org.mvd265.internal.host.rate;

import java.util.ArrayList;
import java.util.List;
import org.mvd265.internal.core.header.HrdParameters;
import org.mvd265.internal.core.header.SeiMessage;
import org.mvd265.internal.core.header.TimingSei;
import org.mvd265.internal.host.headers.SequenceFormat;
import org.mvd265.internal.host.plan.PicturePlan;

/**
 * A decoder's input buffer, which fills at the maximum rate and gives up one access unit a frame. It starts full. A
 * part that is joined to others finds it half full instead, and must leave it so.
 */
final class DecoderBuffer {
    /** Planning leaves this part of the buffer for what the model misses. */
    private static final double RESERVE = 0.1;

    /** A part's last units save at most this share of the rate for the next part. */
    private static final double SAVED = 0.5;

    private final HrdParameters hrd;
    private final double size;
    private final double inflow;
    private final int reorderPictures;
    private final int partFrames;
    private double fullness;
    private int removed;

    /** The place in decoding order of the latest random access point. */
    private int periodStart;

    /** {@code partFrames} is 0 for a whole stream. */
    DecoderBuffer(HrdParameters hrd, SequenceFormat format, int partFrames) {
        this.hrd = hrd;
        this.partFrames = partFrames;
        SequenceFormat.Fraction rate = format.video().frameRate();
        size = hrd.usableSize();
        inflow = (double) hrd.bitRate() * rate.denominator() / rate.numerator();
        reorderPictures = format.structure().reorderPictures();
        fullness = partFrames > 0 ? size / 2 : size;
    }

    /** The most bits that the next unit may have. */
    double room() {
        return fullness - owed(0);
    }

    /** What must stay in the buffer for the next part, after the next unit or so many later ones. */
    private double owed(int later) {
        int left = partFrames - 1 - removed - later;
        return partFrames == 0 ? 0 : Math.max(0, size / 2 - inflow - left * SAVED * inflow);
    }

    /** The SEI NAL unit that says when the next unit is decoded and shown, in Annex B form. */
    byte[] timing(PicturePlan plan) {
        List<SeiMessage> messages = new ArrayList<>();
        if (plan.isRandomAccessPoint()) {
            messages.add(TimingSei.bufferingPeriod(hrd, fullness));
        }
        messages.add(TimingSei.pictureTiming(removed - periodStart, plan.frame() + reorderPictures - removed));
        return TimingSei.toAnnexB(messages);
    }

    void remove(PicturePlan plan, long bits) {
        fullness = after(fullness, bits);
        periodStart = plan.isRandomAccessPoint() ? removed : periodStart;
        removed++;
    }

    private double after(double bitsLeft, double bits) {
        return Math.min(size, Math.max(0, bitsLeft - bits) + inflow);
    }

    /** The room that is expected after the running units. */
    double roomAfter(List<Started> running, BitModel model) {
        double bitsLeft = fullness;
        for (Started unit : running) {
            bitsLeft = after(bitsLeft, model.bits(unit.plan(), unit.shift()));
        }
        return bitsLeft - owed(running.size());
    }

    /** Whether the planned units are expected to arrive in time at a QP shift, after those that are running. */
    boolean lasts(List<Started> running, List<PicturePlan> planned, BitModel model, double shift) {
        int later = running.size();
        double room = roomAfter(running, model);
        double bitsLeft = room + owed(later);
        for (PicturePlan plan : planned) {
            bitsLeft -= model.bits(plan, shift);
            if (bitsLeft - owed(later++) < RESERVE * room) {
                return false;
            }
            bitsLeft += inflow;
            if (bitsLeft >= size) {
                // Saving bits now would leave no more for the units from here on.
                return true;
            }
        }
        return true;
    }
}
