package org.mvd265.internal.core.decode;

import java.util.List;
import org.mvd265.internal.core.bitstream.BitstreamException;
import org.mvd265.internal.core.cabac.CabacReader;
import org.mvd265.internal.core.cabac.Contexts;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.filter.LoopFilter;
import org.mvd265.internal.core.filter.SaoLines;
import org.mvd265.internal.core.header.Pps;
import org.mvd265.internal.core.picture.Availability;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.PictureFormat;
import org.mvd265.internal.core.picture.Slice;
import org.mvd265.internal.core.syntax.SaoReader;

/** Decodes and filters whole pictures, whose references must be complete. One worker's scratch. */
final class PictureDecoder {
    private final CabacReader in = new CabacReader();
    private final Availability availability = new Availability();
    private final CodingTreeDecoder trees;
    private final LoopFilter filter;

    /** The contexts after the second CTU of the row above. */
    private final Contexts wavefront = new Contexts();

    PictureDecoder(Dsp dsp, boolean vectorised) {
        trees = new CodingTreeDecoder(dsp, in, availability);
        filter = new LoopFilter(vectorised);
    }

    /** {@code slices} holds the slice of each segment. */
    void decode(ParsedPicture coded, List<Slice> slices) {
        Picture picture = slices.get(0).picture;
        Progress progress = new Progress(picture, coded.sets.pps());
        for (int i = 0; i < slices.size(); i++) {
            decodeSegment(coded.segments.get(i), slices.get(i), progress);
        }
        BitstreamException.check(progress.isComplete(), "slices are missing");
        progress.filterRows(picture.format.heightInCtbs());
    }

    private void decodeSegment(ParsedPicture.Segment segment, Slice slice, Progress progress) {
        BitstreamException.check(
                !progress.isComplete() && segment.header().sliceSegmentAddress == progress.ctbAddr(),
                "slices are missing or out of order");
        byte[] data = segment.unit().rbsp;
        in.start(data, segment.dataStart());
        if (!segment.header().dependentSliceSegmentFlag) {
            initialiseContexts(slice);
            trees.restartQp(slice);
        }
        while (!decodeCtu(slice, progress)) {
            BitstreamException.check(!progress.isComplete(), "the slice data runs past the picture");
            if (progress.startsTile() || (slice.pps.entropyCodingSyncEnabledFlag && progress.columnInTile() == 0)) {
                BitstreamException.check(in.terminate(), "the slice data is damaged");
                in.start(data, in.bytePosition());
            }
        }
        for (int at = in.bytePosition(); at < data.length; at++) {
            BitstreamException.check(data[at] == 0, "the slice data is damaged");
        }
    }

    /** Returns end_of_slice_segment_flag. */
    private boolean decodeCtu(Slice slice, Progress progress) {
        PictureFormat format = slice.picture.format;
        int ctbAddr = progress.ctbAddr();
        int x = ctbAddr % format.widthInCtbs() << format.ctbLog2Size();
        int y = ctbAddr / format.widthInCtbs() << format.ctbLog2Size();
        slice.picture.slices[ctbAddr] = slice;
        availability.enter(slice, ctbAddr);
        int column = slice.pps.entropyCodingSyncEnabledFlag ? progress.columnInTile() : -1;
        if (progress.startsTile() || column == 0) {
            if (column == 0 && availability.isAvailable(x, y, x + (1 << format.ctbLog2Size()), y - 1)) {
                in.contexts.copyFrom(wavefront);
            } else {
                initialiseContexts(slice);
            }
            trees.restartQp(slice);
        }
        SaoReader.read(in, slice, ctbAddr, availability.hasLeft(x), availability.hasAbove(y));
        trees.decode(slice, x, y, format.ctbLog2Size(), progress.canvas);
        if (column == 1) {
            wavefront.copyFrom(in.contexts);
        }
        boolean last = in.terminate();
        BitstreamException.check(in.bytePosition() <= in.data().length, "the slice data is cut short or damaged");
        progress.advance();
        return last;
    }

    private void initialiseContexts(Slice slice) {
        in.contexts.initialize(slice.header.initType(), slice.header.sliceQpY(slice.pps));
    }

    /** How far a picture has come. The filters follow one row behind, while its samples are still in the cache. */
    private final class Progress {
        final Canvas canvas;
        private final Picture picture;
        private final int[] order;
        private final SaoLines lines;
        private final int width;
        private int next;
        private int filteredRows;

        Progress(Picture picture, Pps pps) {
            this.picture = picture;
            canvas = Canvas.of(picture);
            order = new TileScan(pps, picture).rasterAddresses;
            lines = new SaoLines(picture.format);
            width = picture.format.widthInCtbs();
        }

        boolean isComplete() {
            return next == order.length;
        }

        int ctbAddr() {
            return order[next];
        }

        boolean startsTile() {
            return next == 0 || picture.tileIds[order[next]] != picture.tileIds[order[next - 1]];
        }

        /** 0, 1, or 2 for any later column. */
        int columnInTile() {
            int ctbAddr = ctbAddr();
            int column = 0;
            while (column < Math.min(2, ctbAddr % width)
                    && picture.tileIds[ctbAddr - column - 1] == picture.tileIds[ctbAddr]) {
                column++;
            }
            return column;
        }

        /** A row is complete with its last CTU, since the tiles to the left come first. */
        void advance() {
            int done = order[next++] + 1;
            if (done % width == 0) {
                filterRows(done / width - 1);
            }
        }

        void filterRows(int end) {
            for (; filteredRows < end; filteredRows++) {
                filter.step(picture, lines, filteredRows);
            }
        }
    }
}
