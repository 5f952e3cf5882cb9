package org.mvd265.internal.host.device;

import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.gpu.opencl.Device;

/**
 * An open analyzer, for its user to close.
 *
 * @param description one line on where it runs and why
 * @param vectorised whether the host's own kernels are to use the Vector API
 * @param device the device that it started on, if any
 */
public record Placement(
        Analyzer analyzer,
        String description,
        boolean vectorised,
        @Nullable Device device) {}
