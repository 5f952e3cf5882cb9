package org.mvd265.internal.host.sao;

import org.mvd265.internal.core.filter.SaoBlock;

/** The sample loops of the SAO statistics, over arrays that are laid out as the block's. */
interface ErrorKernels {
    /** Errors are clipped to this at 8 bits, far beyond any offset, so that a {@link #RUN} fits eight 16-bit lanes. */
    int MAX_ERROR = 60;

    /** The most samples that are summed at once at 8 bits, which is any CTB. Each further bit halves it. */
    int RUN = 4352;

    int MAX_DEEP_ERROR = 4 * MAX_ERROR;

    static ErrorKernels of(boolean vectorised) {
        return vectorised ? new VectorErrorKernels() : new ScalarErrorKernels();
    }

    /** Sets {@code errors} to the source minus the block's samples. */
    void subtract(byte[] source, SaoBlock block, short[] errors);

    /** The same with 10-bit samples. */
    void subtract(short[] source, SaoBlock block, short[] errors);

    /** Of [from, to): how many samples have class {@code key} in the low half, and their errors' sum in the high. */
    long sum(SaoBlock block, short[] errors, int key, int from, int to);
}
