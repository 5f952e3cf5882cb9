package org.mvd265.internal.host.coding;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.cabac.BinRecorder;
import org.mvd265.internal.core.cabac.CabacWriter;
import org.mvd265.internal.core.cabac.Ctx;
import org.mvd265.internal.core.dsp.WarmUp;
import org.mvd265.internal.core.header.SliceHeader;
import org.mvd265.internal.core.header.SliceType;
import org.mvd265.internal.core.memory.Pool;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.Slice;
import org.mvd265.internal.core.proposal.CodedPlane;
import org.mvd265.internal.core.syntax.SaoWriter;
import org.mvd265.internal.core.syntax.TransformTreeWriter;
import org.mvd265.internal.host.headers.SequenceFormat;
import org.mvd265.internal.host.sao.SaoDecision;
import org.mvd265.internal.host.search.ctu.Rendering;
import org.mvd265.internal.host.search.ctu.SearchInput;
import org.mvd265.internal.host.search.vso.RenderedRow;

/** The steps that code one picture. {@link PictureJobs} says which may run when. */
public final class PictureCoder {
    /** In a slice with more bins than this, the contexts have long forgotten how they started. */
    private static final int FEW_BINS = 20_000;

    /** Whether deblocking is tried at several strengths, which must wait for the whole search. */
    public boolean triesDeblocking;

    final SearchInput input;
    final Picture picture;
    final int columns;
    final int rows;
    final SequenceFormat.Video video;

    /** By component: the squared error of the final rows, taken while they are still in the cache. */
    final long[] errors = new long[3];

    private final PictureBuffers buffers;
    private final Pool<RenderedRow> renderedRows;

    /** Per CTU row, while it is being searched, if depth is judged by rendering. */
    private final @Nullable RenderedRow[] rendered;

    /** Takes the final rows, if the device will search in this picture. */
    private final @Nullable Supplier<CodedPlane> forDevice;

    private final Slice slice;
    private final QpDeltas qpDeltas;

    public PictureCoder(
            SearchInput input,
            SequenceFormat.Video video,
            PictureBuffers buffers,
            Pool<RenderedRow> renderedRows,
            @Nullable Supplier<CodedPlane> forDevice) {
        this.forDevice = forDevice;
        this.renderedRows = renderedRows;
        this.input = input;
        this.video = video;
        this.buffers = buffers;
        slice = input.slice();
        picture = slice.picture;
        columns = picture.format.widthInCtbs();
        rows = picture.format.heightInCtbs();
        rendered = new RenderedRow[rows];
        Arrays.fill(picture.slices, slice);
        qpDeltas = new QpDeltas(picture, input.quality().sliceQp);
        buffers.startContexts[0].initialize(slice.header.initType(), input.quality().sliceQp);
    }

    /** Searches and reconstructs the CTUs [from, to) of a row. */
    void search(Worker worker, int row, int from, int to) {
        BinRecorder bins = buffers.bins[row];
        if (from == 0) {
            WarmUp.await();
            worker.prefetch.fetch(slice, input.target(), row);
            startRow(worker, row);
        }
        int log2Size = picture.format.ctbLog2Size();
        for (int column = from; column < to; column++) {
            worker.ctuCoder.code(input, column << log2Size, row << log2Size, bins, rendered[row]);
            buffers.ends[row * columns + column] = bins.position();
            if (column == Math.min(1, columns - 1)) {
                buffers.startContexts[row + 1].copyFrom(bins.contexts);
            }
        }
        RenderedRow finished = to == columns ? rendered[row] : null;
        if (finished != null) {
            renderedRows.give(finished);
        }
    }

    private void startRow(Worker worker, int row) {
        buffers.bins[row].clear();
        buffers.bins[row].contexts.copyFrom(buffers.startContexts[row]);
        Rendering rendering = input.rendering();
        if (rendering != null && !rendering.virtualViews().isEmpty()) {
            RenderedRow views = renderedRows.take();
            views.prepare(worker.dsp, rendering.virtualViews(), row << picture.format.ctbLog2Size());
            rendered[row] = views;
        }
    }

    /** Follows the whole search, and precedes the filtering. */
    void chooseDeblocking(Worker worker) {
        if (slice.pps.cuQpDeltaEnabledFlag) {
            qpDeltas.settleUpTo(rows * columns);
        }
        DeblockingTrial.choose(worker, input, video);
    }

    /** Makes a row final. */
    void filter(Worker worker, int row) {
        if (slice.pps.cuQpDeltaEnabledFlag) {
            qpDeltas.settleUpTo((row + 2) * columns);
        }
        worker.loopFilter.deblock(picture, row);
        if (slice.header.sliceSaoLumaFlag) {

            worker.saoDecision.decideRow(picture, buffers.saoLines, input.target(), row, input.quality().lambdas);
        }
        worker.loopFilter.finish(picture, buffers.saoLines, row);
        if (forDevice != null) {
            forDevice.get().takeRow(worker.dsp, picture, row);
        }
        for (int cIdx = 0; cIdx < picture.planes.length; cIdx++) {
            errors[cIdx] += worker.errorMeter.error(picture, input.source(), video, cIdx, row);
        }
    }

    /** Codes the recorded bins with the SAO parameters between them, and completes the slice header. */
    byte[] write(CabacWriter cabac) {
        SliceHeader header = slice.header;
        header.sliceSaoLumaFlag &= SaoDecision.isUsed(picture, 0);
        header.sliceSaoChromaFlag &= SaoDecision.isUsed(picture, 1);
        byte[] usual = writeData(cabac);
        if (!slice.pps.cabacInitPresentFlag || header.sliceType == SliceType.I || cabac.binCount() > FEW_BINS) {
            return usual;
        }
        header.cabacInitFlag = true;
        byte[] swapped = writeData(cabac);
        header.cabacInitFlag = swapped.length < usual.length;
        return header.cabacInitFlag ? swapped : usual;
    }

    private byte[] writeData(CabacWriter cabac) {
        SliceHeader header = slice.header;
        cabac.start(header.initType(), input.quality().sliceQp);
        for (int ctbAddr = 0; ctbAddr < buffers.ends.length; ctbAddr++) {
            boolean hasLeft = ctbAddr % columns > 0;
            SaoWriter.write(cabac, slice, picture.sao[ctbAddr], hasLeft, ctbAddr >= columns);
            BinRecorder bins = buffers.bins[ctbAddr / columns];
            int end = buffers.ends[ctbAddr];
            int at = bins.replayUntil(Ctx.CU_QP_DELTA_ABS, hasLeft ? buffers.ends[ctbAddr - 1] : 0, end, cabac);
            if (at < end) {
                TransformTreeWriter.writeQpDelta(cabac, qpDeltas.delta(ctbAddr));
                bins.replayUntil(Ctx.CU_QP_DELTA_ABS, at + 1, end, cabac);
            }
            cabac.endOfSlice(ctbAddr == buffers.ends.length - 1);
        }
        return cabac.toBytes();
    }
}
