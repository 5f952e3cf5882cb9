package org.mvd265.internal.core.decode;

import org.mvd265.internal.core.cabac.CabacReader;
import org.mvd265.internal.core.coding.CuPredictor;
import org.mvd265.internal.core.coding.CuStore;
import org.mvd265.internal.core.coding.QpPredictor;
import org.mvd265.internal.core.coding.Reconstructor;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.inter.MvPredictors;
import org.mvd265.internal.core.inter.PredictionBlock;
import org.mvd265.internal.core.multiview.DisparityDerivation;
import org.mvd265.internal.core.multiview.ExtendedMergeCandidates;
import org.mvd265.internal.core.multiview.SubBlocks;
import org.mvd265.internal.core.picture.Availability;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.core.picture.PictureFormat;
import org.mvd265.internal.core.picture.Slice;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.core.syntax.CodingUnitContexts;
import org.mvd265.internal.core.syntax.CodingUnitReader;
import org.mvd265.internal.core.syntax.PredictionUnit;
import org.mvd265.internal.core.syntax.QuadtreeInitialisation;
import org.mvd265.internal.core.syntax.QuadtreePrediction;

/** Decodes the coding quadtree of a CTU, one coding unit at a time: syntax, then motion, then samples. */
final class CodingTreeDecoder {
    private final CabacReader in;
    private final Availability availability;
    private final CodingUnitReader reader;
    private final DisparityDerivation disparities;
    private final ExtendedMergeCandidates mergeCandidates;
    private final MvPredictors mvPredictors;
    private final CuPredictor predictor;
    private final Reconstructor reconstructor;
    private final CuStore store = new CuStore();
    private final QpPredictor qpPredictor = new QpPredictor();
    private final PredictionBlock block = new PredictionBlock();

    /** By log2CbSize less 3. */
    private final CodingUnit[] units = {new CodingUnit(3), new CodingUnit(4), new CodingUnit(5), new CodingUnit(6)};

    private boolean qpDeltaCoded;
    private int qpDelta;

    CodingTreeDecoder(Dsp dsp, CabacReader in, Availability availability) {
        this.in = in;
        this.availability = availability;
        reader = new CodingUnitReader(in, availability);
        disparities = new DisparityDerivation(availability);
        mergeCandidates = new ExtendedMergeCandidates(availability);
        mvPredictors = new MvPredictors(availability);
        predictor = new CuPredictor(dsp, availability);
        reconstructor = new Reconstructor(dsp, predictor);
    }

    void restartQp(Slice slice) {
        qpPredictor.restart(slice.header.sliceQpY(slice.pps));
    }

    void decode(Slice slice, int x, int y, int log2Size, Canvas canvas) {
        PictureFormat format = slice.picture.format;
        if (x >= format.width() || y >= format.height()) {
            return;
        }
        if (log2Size >= slice.pps.log2MinCuQpDeltaSize(slice.sps)) {
            qpPredictor.startGroup(slice.picture, x, y);
            qpDeltaCoded = false;
            qpDelta = 0;
        }
        if (!readSplit(slice, x, y, log2Size)) {
            decodeUnit(slice, units[log2Size - 3].reset(x, y), canvas);
            return;
        }
        int half = 1 << (log2Size - 1);
        for (int i = 0; i < 4; i++) {
            decode(slice, x + (i & 1) * half, y + (i >> 1) * half, log2Size - 1, canvas);
        }
    }

    private boolean readSplit(Slice slice, int x, int y, int log2Size) {
        PictureFormat format = slice.picture.format;
        if (x + (1 << log2Size) > format.width() || y + (1 << log2Size) > format.height()) {
            return true;
        }
        return log2Size > slice.sps.minCbLog2SizeY()
                && QuadtreePrediction.allowsSplit(slice, x, y, log2Size)
                && (QuadtreeInitialisation.forcesSplit(slice, x, y, log2Size)
                        || in.flag(CodingUnitContexts.splitCuFlag(slice.picture.blocks, availability, x, y, log2Size)));
    }

    private void decodeUnit(Slice slice, CodingUnit cu, Canvas canvas) {
        cu.mayCodeQpDelta = slice.pps.cuQpDeltaEnabledFlag && !qpDeltaCoded;
        reader.read(slice, cu);
        if (cu.mayCodeQpDelta && cu.hasCoefficients(canvas.planes.length)) {
            qpDeltaCoded = true;
            qpDelta = cu.qpDelta;
        }
        int qpY = qpPredictor.store(slice.picture, cu, qpDelta);
        if (!cu.intra) {
            predictInter(slice, cu, canvas);
        }
        store.storeBlocks(slice, cu);
        if (cu.rqtRootCbf) {
            reconstructor.reconstruct(slice, cu, qpY, canvas);
        } else if (cu.intra && !cu.pcm) {
            predictor.predictWithoutTransform(slice, cu, canvas);
        }
    }

    private void predictInter(Slice slice, CodingUnit cu, Canvas canvas) {
        disparities.derive(slice, cu);
        boolean asWhole = cu.depthPartitioning || cu.dcOnly;
        for (int partIdx = 0; partIdx < cu.partMode.count(); partIdx++) {
            deriveMotion(slice, cu, partIdx);
            SubBlocks subBlocks = store.storeMotion(slice, cu, partIdx);
            if (!asWhole) {
                predictor.predictPart(slice, cu, subBlocks, 0, canvas.planes.length, canvas);
            }
        }
        if (asWhole) {
            predictor.predictInter(slice, cu, canvas);
        }
    }

    private void deriveMotion(Slice slice, CodingUnit cu, int partIdx) {
        PredictionUnit pu = cu.units[partIdx];
        if (pu.mergeFlag) {
            mergeCandidates.derive(slice, cu, partIdx, pu.mergeIdx + 1);
            pu.motion.set(mergeCandidates.get(pu.mergeIdx));
            return;
        }
        block.set(cu.area, cu.partMode, partIdx);
        for (int list = 0; list < 2; list++) {
            int refIdx = pu.motion.refIdx(list);
            if (refIdx >= 0) {
                mvPredictors.derive(slice, block, list, refIdx);
                pu.motion.set(list, refIdx, Mv.add(mvPredictors.get(pu.mvpFlag[list]), pu.mvd[list]));
            }
        }
        if (cu.depthPartitioning && pu.motion.isBi()) {
            pu.motion.drop(1);
        }
    }
}
