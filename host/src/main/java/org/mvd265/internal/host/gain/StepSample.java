package org.mvd265.internal.host.gain;

/**
 * What one step gained and took.
 *
 * @param kind of picture, as {@link GainModel#kind} gives it
 * @param threshold what the model had to predict for the step to be taken
 * @param explored whether the step was taken only because of {@link StepObserver#explores}
 */
@SuppressWarnings("ArrayRecordComponent")
public record StepSample(
        int kind, Step step, short[] features, double threshold, boolean explored, double bits, double microseconds) {}
