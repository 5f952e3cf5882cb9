package org.mvd265.internal.core.filter;

/** The plain twin of {@link VectorSaoKernels}. */
final class ScalarSaoKernels implements SaoKernels {
    @Override
    public void classifyEdges(short[] samples, int distance, short[] classes, int from, int to) {
        for (int i = from; i < to; i++) {
            classes[i] = (short) (Integer.signum(samples[i] - samples[i - distance])
                    + Integer.signum(samples[i] - samples[i + distance]));
        }
    }

    @Override
    public void addOffset(short[] samples, short[] classes, int key, int offset, int maxSample, int from, int to) {
        for (int i = from; i < to; i++) {
            if (classes[i] == key) {
                samples[i] = (short) Math.max(0, Math.min(maxSample, samples[i] + offset));
            }
        }
    }
}
