package org.mvd265.internal.host.rate;

import java.util.List;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.internal.host.plan.PicturePlan;

/** A decoder's input buffer: it starts full, fills at the maximum rate, and gives up one access unit a frame. */
final class DecoderBuffer {
    /** Planning leaves this part of the buffer for what the model misses. */
    private static final double RESERVE = 0.1;

    private final double size;
    private final double inflow;
    private double fullness;

    DecoderBuffer(EncoderSettings settings) {
        size = 1000.0 * settings.bufferSize();
        inflow = 1000.0 * settings.maxBitrate() * settings.frameRateDenominator() / settings.frameRateNumerator();
        fullness = size;
    }

    double fullness() {
        return fullness;
    }

    void remove(long bits) {
        fullness = Math.min(size, Math.max(0, fullness - bits) + inflow);
    }

    /** Whether the planned units are expected to arrive in time at a QP shift, after those that are running. */
    boolean lasts(List<RateControl.Started> running, List<PicturePlan> planned, BitModel model, double shift) {
        double level = fullness;
        for (RateControl.Started unit : running) {
            level = Math.min(size, Math.max(0, level - model.bits(unit.plan(), unit.shift())) + inflow);
        }
        double floor = RESERVE * level;
        for (PicturePlan plan : planned) {
            level -= model.bits(plan, shift);
            if (level < floor) {
                return false;
            }
            level += inflow;
            if (level >= size) {
                // Saving bits now would leave no more for the units from here on.
                return true;
            }
        }
        return true;
    }
}
