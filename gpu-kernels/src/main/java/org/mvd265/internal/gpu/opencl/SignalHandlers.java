package org.mvd265.internal.gpu.opencl;

import com.sun.jna.Platform;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Keeps the JVM's signal handlers in place. It needs them for null checks, safepoints and division, and drivers built
 * on LLVM install their own, once, when they start or first compile.
 */
final class SignalHandlers {
    /** HUP, INT, QUIT, ILL, BUS, FPE, SEGV, USR2, PIPE, TERM and XFSZ. */
    private static final int[] SIGNALS = {1, 2, 3, 4, 7, 8, 11, 12, 13, 15, 25};

    /** Room for any C library's struct sigaction, which is only handed back. */
    private static final int ACTION_BYTES = 256;

    private static final Map<Integer, byte[]> ACTIONS = new HashMap<>();

    static {
        if (Platform.isLinux()) {
            for (int signal : SIGNALS) {
                ACTIONS.put(signal, new byte[ACTION_BYTES]);
                Libc.CALLS.sigaction(signal, null, ACTIONS.get(signal));
            }
            // These two would end the process, or skip a division, before the handlers are back.
            Libc.CALLS.setenv("CL_DISABLE_STACK_TRACE", "1", 1);
            Libc.CALLS.setenv("POCL_SIGFPE_HANDLER", "0", 1);
        }
    }

    private SignalHandlers() {}

    /** Makes a call that may start a driver or its compiler. */
    static <T> T keptDuring(Supplier<T> call) {
        try {
            return call.get();
        } finally {
            ACTIONS.forEach((signal, action) -> Libc.CALLS.sigaction(signal, action, null));
        }
    }
}
