package org.mvd265.internal.host.sao;

import org.mvd265.internal.core.filter.SaoBlock;

/** The sample loops of the SAO statistics, over arrays that are laid out as the block's. */
interface ErrorKernels {
    /** Errors are clipped to this, far beyond any offset, so that a CTB's sums fit eight 16-bit lanes. */
    int MAX_ERROR = 60;

    static ErrorKernels of(boolean vectorised) {
        return vectorised ? new VectorErrorKernels() : new ScalarErrorKernels();
    }

    /** Sets {@code errors} to the source minus the block's samples. */
    void subtract(byte[] source, SaoBlock block, short[] errors);

    /** The number of samples of class {@code key} in the low half, and the sum of their errors in the high half. */
    long sum(SaoBlock block, short[] errors, int key);
}
