package org.mvd265.internal.host.gain;

/**
 * What one step gained and took.
 *
 * @param kind of picture, as {@link GainModel#kind} gives it
 * @param explored whether the step was taken only because of {@link StepObserver#explores}
 */
@SuppressWarnings("ArrayRecordComponent")
public record StepSample(int kind, Step step, short[] features, boolean explored, double bits, double microseconds) {}
