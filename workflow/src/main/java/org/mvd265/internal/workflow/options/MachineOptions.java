package org.mvd265.internal.workflow.options;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.Backend;
import org.mvd265.api.encode.EncoderSettings;
import picocli.CommandLine.Option;

/** The options that say where the work runs. None of them changes the stream. */
public final class MachineOptions {
    @Option(
            names = "--backend",
            paramLabel = "NAME",
            description = "auto (default: a GPU if there is one, else cpu), opencl, cpu or scalar.")
    private Backend backend = Backend.AUTO;

    @Option(names = "--device", paramLabel = "N", description = "The OpenCL device, as 'mvd265 devices' numbers them.")
    private @Nullable Integer device;

    @Option(names = "--threads", paramLabel = "N", description = "How many threads. Default: one per processor.")
    private @Nullable Integer threads;

    /** Whether the user left all of this to us. */
    public boolean isDefault() {
        return backend == Backend.AUTO && device == null && threads == null;
    }

    public void applyTo(EncoderSettings.Builder settings) {
        if (device != null && (backend == Backend.CPU || backend == Backend.SCALAR)) {
            throw new IllegalArgumentException("--device needs --backend opencl or auto");
        }
        settings.backend(backend);
        Optional.ofNullable(device).ifPresent(settings::device);
        Optional.ofNullable(threads).ifPresent(settings::threads);
    }
}
