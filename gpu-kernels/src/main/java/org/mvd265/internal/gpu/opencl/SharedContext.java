package org.mvd265.internal.gpu.opencl;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jocl.CL;
import org.jocl.cl_context;
import org.jocl.cl_context_properties;
import org.jocl.cl_device_id;
import org.jocl.cl_program;

/**
 * An OpenCL context with its programs. The encodes on a device share one, and it outlasts them for a while: making or
 * releasing one takes NVIDIA's driver tenths of a second, and kernels of different ones take turns on the GPU.
 */
final class SharedContext {
    private static final Duration LINGER = Duration.ofSeconds(20);
    private static final Duration DEADLINE = Duration.ofMinutes(1);

    /** Compiling may take a slow machine minutes. */
    private static final Duration BUILD_DEADLINE = Duration.ofMinutes(15);

    /** By device index. It guards all counts of users too. */
    private static final Map<Integer, SharedContext> KEPT = new HashMap<>();

    private static boolean exiting;

    static {
        // A driver that is in a call while the process ends may crash, so no release starts or runs then.
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(SharedContext::stopReleasing));
        } catch (IllegalStateException alreadyExiting) {
            stopReleasing();
        }
    }

    final cl_context handle;
    private final Device device;

    /** By program, and whether it is built for groups of one work-item. */
    private final Map<List<Object>, cl_program> programs = new ConcurrentHashMap<>();

    private int users;
    private long visits;

    private SharedContext(Device device) {
        this.device = device;
        cl_context_properties properties = new cl_context_properties();
        properties.addProperty(CL.CL_CONTEXT_PLATFORM, device.platform);
        handle = new Watchdog(device.toString())
                .call(
                        DEADLINE,
                        () -> SignalHandlers.keptDuring(() ->
                                CL.clCreateContext(properties, 1, new cl_device_id[] {device.id}, null, null, null)));
    }

    /** For a user who will {@link #leave} it. Options that change how programs are built get one of their own. */
    static SharedContext enter(Device device, DeviceOptions options) {
        synchronized (KEPT) {
            SharedContext context = options.buildsAsUsual()
                    ? KEPT.computeIfAbsent(device.index(), index -> new SharedContext(device))
                    : new SharedContext(device);
            context.users++;
            context.visits++;
            return context;
        }
    }

    void build(Program kernels, DeviceOptions options, Watchdog watchdog) {
        programs.computeIfAbsent(
                key(kernels, options),
                missing -> watchdog.call(
                        BUILD_DEADLINE,
                        () -> SignalHandlers.keptDuring(
                                () -> new ProgramBuilder(handle, device).build(kernels, options))));
    }

    /** One that is built. */
    cl_program program(Program kernels, DeviceOptions options) {
        return Objects.requireNonNull(programs.get(key(kernels, options)));
    }

    private List<Object> key(Program kernels, DeviceOptions options) {
        return List.of(kernels, options.isAlone(device));
    }

    /** After a failure the context may be lost, so later users get a new one. */
    void retire() {
        synchronized (KEPT) {
            KEPT.remove(device.index(), this);
        }
    }

    void leave() {
        synchronized (KEPT) {
            long last = visits;
            if (--users > 0) {
                return;
            }
            if (KEPT.get(device.index()) == this) {
                CompletableFuture.delayedExecutor(LINGER.toSeconds(), TimeUnit.SECONDS)
                        .execute(() -> releaseUnlessVisited(last));
            } else {
                releaseUnlessVisited(last);
            }
        }
    }

    private void releaseUnlessVisited(long last) {
        synchronized (KEPT) {
            if (visits != last || exiting) {
                return;
            }
            retire();
            try {
                new Watchdog(device.toString()).call(DEADLINE, () -> {
                    programs.values().forEach(CL::clReleaseProgram);
                    return CL.clReleaseContext(handle);
                });
            } catch (DeviceException e) {
                // A lost device refuses even this, and nothing else could free it.
            }
        }
    }

    private static void stopReleasing() {
        synchronized (KEPT) {
            exiting = true;
        }
    }
}
