package org.mvd265.internal.gpu.opencl;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import org.jspecify.annotations.Nullable;

/** What Linux's C library can do about drivers, and Java cannot. */
interface Libc extends Library {
    Libc CALLS = Native.load(Platform.C_LIBRARY_NAME, Libc.class);

    int setenv(String name, String value, int overwrite);

    int unsetenv(String name);

    int sigaction(int signal, byte @Nullable [] action, byte @Nullable [] previous);
}
