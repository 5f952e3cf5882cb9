package org.mvd265.internal.gpu.opencl;

import org.jocl.CLException;

/** OpenCL is missing, or a device cannot do what was asked. The analyzer that threw it is good only for closing. */
public final class DeviceException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public DeviceException(String message) {
        super(message);
    }

    DeviceException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Says what went wrong, and on the same line what OpenCL gave as the reason. */
    DeviceException(String what, CLException cause) {
        super(
                what + ": "
                        + String.valueOf(cause.getMessage())
                                .replaceAll("\\s+", " ")
                                .strip(),
                cause);
    }
}
