package org.mvd265.internal.bench.validate;

import java.util.List;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.roi.BaseMapping;
import org.mvd265.internal.core.roi.RoiJob;
import org.mvd265.internal.core.roi.RoiKernels;
import org.mvd265.internal.core.roi.RoiPicture;
import org.mvd265.internal.gpu.opencl.DeviceException;

/** Repeats every call of the ROI filter on the scalar reference, and fails as a device does if the results differ. */
final class RoiVerifier implements RoiKernels {
    private final RoiKernels tested;
    private final RoiKernels scalar;
    private final CaseFolder cases;
    private int calls;

    RoiVerifier(RoiKernels tested, RoiKernels scalar, CaseFolder cases) {
        this.tested = tested;
        this.scalar = scalar;
        this.cases = cases;
    }

    /** How many calls have been compared. */
    int calls() {
        return calls;
    }

    @Override
    public int[] histogram(Frame depth) {
        int[] counts = tested.histogram(depth);
        compare(RoiCall.histogram(nextName(), depth), List.of(Output.histogram(counts)));
        return counts;
    }

    @Override
    public void align(Frame depth, Frame baseDepth, BaseMapping mapping, Frame into) {
        tested.align(depth, baseDepth, mapping, into);
        compare(RoiCall.alignment(nextName(), depth, baseDepth, mapping), List.of(Output.alignedDepth(into)));
    }

    @Override
    public void filter(RoiJob job, RoiPicture into) {
        tested.filter(job, into);
        compare(RoiCall.filter(nextName(), job), Output.of(into));
    }

    @Override
    public void close() {
        tested.close();
    }

    private String nextName() {
        return "call " + ++calls + " of the ROI filter";
    }

    private void compare(KernelCase input, List<Output> actual) {
        Output.compare(input, RoiCall.run(scalar, input), actual).ifPresent(mismatch -> {
            throw new DeviceException(cases.save(mismatch, input));
        });
    }
}
