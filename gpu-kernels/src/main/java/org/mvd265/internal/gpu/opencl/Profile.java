package org.mvd265.internal.gpu.opencl;

import java.util.concurrent.atomic.LongAdder;

/** What a device has been asked for so far. Times are nanoseconds by its profiling events. */
public record Profile(LongAdder kernels, LongAdder transfers, LongAdder launches, LongAdder bytes, LongAdder waits) {
    public Profile() {
        this(new LongAdder(), new LongAdder(), new LongAdder(), new LongAdder(), new LongAdder());
    }
}
