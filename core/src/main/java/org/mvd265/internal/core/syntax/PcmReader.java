package org.mvd265.internal.core.syntax;

import org.mvd265.internal.core.bitstream.BitReader;
import org.mvd265.internal.core.bitstream.BitstreamException;
import org.mvd265.internal.core.cabac.CabacReader;
import org.mvd265.internal.core.header.Sps;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.PartMode;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.picture.Slice;

/** Reads pcm_sample, which interrupts the arithmetic code. */
final class PcmReader {
    private PcmReader() {}

    /** Whether an intra coding unit has a pcm_flag. */
    static boolean isSignalled(Sps sps, CodingUnit cu) {
        int steps = cu.log2Size - 3 - sps.log2MinPcmLumaCodingBlockSizeMinus3;
        return sps.pcmEnabledFlag
                && cu.partMode == PartMode.PART_2NX2N
                && steps >= 0
                && steps <= sps.log2DiffMaxMinPcmLumaCodingBlockSize;
    }

    static void read(CabacReader in, Slice slice, Block area) {
        BitReader bits = new BitReader(in.data());
        bits.skip(8L * in.bytePosition());
        for (int cIdx = 0; cIdx < slice.picture.planes.length; cIdx++) {
            Plane plane = slice.picture.planes[cIdx];
            int shift = Canvas.subsampling(cIdx);
            int size = area.width >> shift;
            int depth =
                    1 + (cIdx == 0 ? slice.sps.pcmSampleBitDepthLumaMinus1 : slice.sps.pcmSampleBitDepthChromaMinus1);
            BitstreamException.inRange("the PCM bit depth", depth, 1, slice.sps.bitDepth());
            for (int y = 0; y < size; y++) {
                int at = plane.index(area.x >> shift, (area.y >> shift) + y);
                for (int x = 0; x < size; x++) {
                    plane.samples[at + x] = (short) (bits.u(depth) << (slice.sps.bitDepth() - depth));
                }
            }
        }
        in.start(in.data(), (int) (bits.position() >> 3));
    }
}
