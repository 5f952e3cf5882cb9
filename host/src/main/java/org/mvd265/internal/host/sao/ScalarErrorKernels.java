package org.mvd265.internal.host.sao;

import org.mvd265.internal.core.filter.SaoBlock;

/** The plain twin of {@link VectorErrorKernels}. */
final class ScalarErrorKernels implements ErrorKernels {
    @Override
    public void subtract(byte[] source, SaoBlock block, short[] errors) {
        for (int i = SaoBlock.START; i < block.end(); i++) {
            errors[i] = (short) Math.max(-MAX_ERROR, Math.min(MAX_ERROR, (source[i] & 0xff) - block.samples[i]));
        }
    }

    @Override
    public void subtract(short[] source, SaoBlock block, short[] errors) {
        for (int i = SaoBlock.START; i < block.end(); i++) {
            errors[i] = (short) Math.max(-MAX_DEEP_ERROR, Math.min(MAX_DEEP_ERROR, source[i] - block.samples[i]));
        }
    }

    @Override
    public long sum(SaoBlock block, short[] errors, int key, int from, int to) {
        int count = 0;
        long sum = 0;
        for (int i = from; i < to; i++) {
            if (block.classes[i] == key) {
                count++;
                sum += errors[i];
            }
        }
        return sum << 32 | count;
    }
}
