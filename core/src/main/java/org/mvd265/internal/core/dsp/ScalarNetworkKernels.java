package org.mvd265.internal.core.dsp;

/** The network's kernels in plain loops. */
final class ScalarNetworkKernels implements NetworkKernels {
    @Override
    public void update(int[] hidden, int[] weights, long changed, int[] inputs, int[] seen) {
        for (long left = changed; left != 0; left &= left - 1) {
            int input = Long.numberOfTrailingZeros(left);
            int change = inputs[input] - seen[input];
            seen[input] = inputs[input];
            for (int unit = 0; unit < HIDDEN; unit++) {
                hidden[unit] += change * weights[input * HIDDEN + unit];
            }
        }
    }

    @Override
    public int output(int[] hidden, int[] weights) {
        int sum = 0;
        for (int unit = 0; unit < HIDDEN; unit++) {
            sum += (Math.max(0, hidden[unit]) >> SHIFT) * weights[unit];
        }
        return sum;
    }
}
