package org.mvd265.internal.core.dsp;

/** The blend kernels in plain loops. */
final class ScalarBlendKernels implements BlendKernels {
    @Override
    public void blend(int[] own, int[] other, int quarters, int[] view, int from, int to) {
        for (int x = from; x < to; x++) {
            int nearer = (own[x] >> 16) - (other[x] >> 16);
            int share = nearer > RANGE ? 0 : nearer < -RANGE ? 4 : quarters;
            view[x] = (short) own[x] + (((short) other[x] - (short) own[x]) * share + 2 >> 2);
        }
    }

    @Override
    public int errorChange(int[] view, int[] before, int[] wanted, int from, int to) {
        int change = 0;
        for (int x = from; x < to; x++) {
            int error = view[x] - wanted[x];
            int earlier = before[x] - wanted[x];
            change += error * error - earlier * earlier;
        }
        return change;
    }
}
