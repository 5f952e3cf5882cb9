package org.mvd265.internal.core.header;

import java.util.ArrayList;
import java.util.List;
import org.mvd265.internal.core.bitstream.SyntaxCoder;

/** What a VPS says of one view. */
public final class VpsView {
    public int viewOrderIdx;
    public int viewIdVal;

    /** If set, {@link #cameras} only names the reference views, and each slice header holds the values. */
    public boolean cpInSliceSegmentHeaderFlag;

    public final List<CameraParameters> cameras = new ArrayList<>();

    void codeCameras(SyntaxCoder io) {
        int numCp = io.u(6, cameras.size());
        SyntaxCoder.grow(cameras, numCp, () -> CameraParameters.unknown(0));
        cpInSliceSegmentHeaderFlag = numCp > 0 && io.flag(cpInSliceSegmentHeaderFlag);
        for (int m = 0; m < numCp; m++) {
            CameraParameters given = cameras.get(m);
            int refViewIdx = io.ue("cp_ref_voi", given.refViewIdx(), 0xffff);
            CameraParameters named = refViewIdx == given.refViewIdx() ? given : CameraParameters.unknown(refViewIdx);
            cameras.set(m, cpInSliceSegmentHeaderFlag ? named : named.code(io));
        }
    }
}
