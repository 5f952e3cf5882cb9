package org.mvd265.internal.bench.validate;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.Analyzers;
import org.mvd265.internal.core.roi.CpuRoiKernels;
import org.mvd265.internal.gpu.opencl.Device;
import org.mvd265.internal.gpu.opencl.DeviceOptions;
import org.mvd265.internal.gpu.opencl.OpenClAnalyzer;
import org.mvd265.internal.gpu.opencl.OpenClRoiKernels;

/** Runs cases on a device, with no fallback, and on the scalar reference. */
final class KernelCheck implements AutoCloseable {
    private static final int[] CROP_SIDES = {64, 192, 448};

    private final Device device;
    private final DeviceOptions options;
    private final Analyzer tested;
    private final Analyzer scalar = Analyzers.scalar();

    KernelCheck(Device device, DeviceOptions options) {
        this.device = device;
        this.options = options;
        tested = new OpenClAnalyzer(device, options);
    }

    Optional<Mismatch> run(KernelCase input) {
        if (!input.kernel().isRoi()) {
            return Output.compare(input, KernelRunner.analyse(scalar, input), KernelRunner.analyse(tested, input));
        }
        List<Output> expected = KernelRunner.filter(new CpuRoiKernels(input.width(), input.height(), false), input);
        try (OpenClRoiKernels kernels = new OpenClRoiKernels(device, options, input.width(), input.height())) {
            return Output.compare(input, expected, KernelRunner.filter(kernels, input));
        }
    }

    /** The smallest cut of a mismatch's input that still fails, or else all of it. */
    static KernelCase shrink(Mismatch mismatch, Function<KernelCase, Optional<Mismatch>> check) {
        KernelCase input = mismatch.input();
        if (!input.kernel().isRoi()) {
            for (int side : CROP_SIDES) {
                KernelCase cut =
                        input.cropped(mismatch.place().x(), mismatch.place().y(), side);
                if (cut.width() * cut.height() < input.width() * input.height()
                        && check.apply(cut).isPresent()) {
                    return cut;
                }
            }
        }
        return input;
    }

    @Override
    public void close() {
        tested.close();
    }
}
