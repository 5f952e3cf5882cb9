package org.mvd265.internal.host.gain;

import org.jspecify.annotations.Nullable;

/**
 * How an encode takes part in the fitting of a gain model.
 *
 * @param observer told what the steps of the search gain
 * @param model used in place of the preset's
 */
public record Fitting(
        @Nullable StepObserver observer, @Nullable GainModel model) {
    public static final Fitting NONE = new Fitting(null, null);
}
