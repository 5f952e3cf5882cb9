package org.mvd265.internal.host.gain;

/** Told what steps gained and took, so that a {@link GainModel} can be fitted. Called from all threads. */
public interface StepObserver {
    /** Whether to take a step that the model would leave out, in order to see what it gains. */
    boolean explores();

    void observe(StepSample sample);
}
