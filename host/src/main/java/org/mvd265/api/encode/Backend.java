package org.mvd265.api.encode;

/** Where the kernels run. Every back end gives the same bytes. */
public enum Backend {
    /** A GPU if there is one, else {@link #CPU}. */
    AUTO,
    OPENCL,
    /** The Vector API. */
    CPU,
    /** Plain Java: slow, and the reference for the others. */
    SCALAR
}
