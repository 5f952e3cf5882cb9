package org.mvd265.internal.host.gain;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.dsp.NetworkKernels;

/** The values of the features, with the hidden layer that they give. Only the features that change are weighed anew. */
public final class FeatureVector {
    private final NetworkKernels kernels;
    private final int[] values = new int[Feature.COUNT];
    private final int[] weighed = new int[Feature.COUNT];
    private final int[] hidden = new int[NetworkKernels.HIDDEN];
    private GainModel.@Nullable Network network;
    private long changed;

    public FeatureVector(NetworkKernels kernels) {
        this.kernels = kernels;
    }

    public void clear() {
        Arrays.fill(values, 0);
        network = null;
        changed = 0;
    }

    /** In 1 / {@link Feature#UNIT}, as is {@link #set}. */
    public int get(Feature feature) {
        return values[feature.ordinal()];
    }

    public void set(Feature feature, int value) {
        int i = feature.ordinal();
        changed |= values[i] != value ? 1L << i : 0;
        values[i] = value;
    }

    public void set(Feature feature, boolean value) {
        set(feature, value ? Feature.UNIT : 0);
    }

    public void setCount(Feature feature, int count) {
        set(feature, count * Feature.UNIT);
    }

    /** Sets log2(1 + |value|) with the value's sign. It is piecewise linear, from the bits of a float. */
    public void setLog(Feature feature, double value) {
        int log2 = (Float.floatToRawIntBits((float) (1 + Math.min(Math.abs(value), 1e6))) >> 17) - 127 * Feature.UNIT;
        set(feature, value < 0 ? -log2 : log2);
    }

    /** The network must stay the same until {@link #clear}. */
    public double predict(GainModel.Network weights, Step step) {
        if (network == null) {
            network = weights;
            Arrays.fill(weighed, 0);
            System.arraycopy(weights.biases, 0, hidden, 0, hidden.length);
        }
        if (changed != 0) {
            kernels.update(hidden, weights.inputs, changed, values, weighed);
            changed = 0;
        }
        return weights.predict(kernels, hidden, step);
    }

    public short[] snapshot() {
        short[] copy = new short[values.length];
        for (int i = 0; i < copy.length; i++) {
            copy[i] = (short) values[i];
        }
        return copy;
    }
}
