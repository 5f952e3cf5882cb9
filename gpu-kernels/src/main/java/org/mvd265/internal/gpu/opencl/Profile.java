package org.mvd265.internal.gpu.opencl;

import java.util.concurrent.atomic.LongAdder;

/** Nanoseconds so far by the device's profiling events, in kernels and in transfers. */
public record Profile(LongAdder kernels, LongAdder transfers) {
    public Profile() {
        this(new LongAdder(), new LongAdder());
    }
}
