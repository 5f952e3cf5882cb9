package org.mvd265.internal.workflow.chunk;

import java.util.Arrays;
import java.util.stream.Stream;
import org.mvd265.api.encode.EncoderOptions;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.StreamFormat;
import org.mvd265.internal.core.bitstream.NalBytes;
import org.mvd265.internal.core.bitstream.NalUnit;
import org.mvd265.internal.core.header.OutputLayerSet;
import org.mvd265.internal.core.header.Vps;
import org.mvd265.internal.core.header.VpsSyntax;
import org.mvd265.internal.host.engine.Configuration;
import org.mvd265.internal.host.gain.Fitting;
import org.mvd265.internal.host.plan.GopPlanner;

/**
 * What a chunk asks of the decoded picture buffer, which may differ between releases. HTM's decoder keeps the buffer of
 * a stream's first VPS to the end, so that one must ask for enough for all chunks.
 */
record DpbNeeds(int pictures, int reordered) {
    /** A buffer for so many and the current one is allowed at every level. */
    private static final int SHORT_CHUNK_FRAMES = 5;

    /** Of the chunks that this encoder makes. */
    static DpbNeeds of(EncoderSettings settings) {
        EncoderSettings onePass =
                settings.toBuilder().set(EncoderOptions.PASSES, 1).build();
        GopPlanner planner = new Configuration(onePass, Fitting.NONE).newPlanner();
        return new DpbNeeds(planner.heldPictures(), planner.reorderedPictures()).max(ofShortChunks(settings));
    }

    /**
     * A short chunk refers to its first picture to the end. HTM's decoder clears that for the next chunk's only if it
     * has yet to be shown, and else aborts. So it is told to hold back the whole chunk.
     */
    private static DpbNeeds ofShortChunks(EncoderSettings settings) {
        boolean layered = settings.views() > 1 || settings.format() == StreamFormat.HEVC_3D;
        int frames = layered && settings.partFrames() <= SHORT_CHUNK_FRAMES ? settings.partFrames() : 0;
        return new DpbNeeds(frames + 1, frames);
    }

    /** Of the chunk that starts with an access unit. */
    static DpbNeeds of(byte[] firstUnit) {
        return of(VpsSyntax.read(NalBytes.parse(NalBytes.split(firstUnit).get(0)).rbsp));
    }

    private static DpbNeeds of(Vps vps) {
        int top = vps.vpsMaxSubLayersMinus1;
        return new DpbNeeds(vps.ordering.maxDecPicBufferingMinus1[top] + 1, vps.ordering.maxNumReorderPics[top]);
    }

    DpbNeeds max(DpbNeeds other) {
        return new DpbNeeds(Math.max(pictures, other.pictures), Math.max(reordered, other.reordered));
    }

    /** A VPS in Annex B form that asks for no less than this. Its values are only upper bounds, so they may grow. */
    byte[] widen(byte[] annexB) {
        NalUnit unit = NalBytes.parse(NalBytes.split(annexB).get(0));
        Vps vps = VpsSyntax.read(unit.rbsp);
        DpbNeeds both = max(of(vps));
        if (both.equals(of(vps))) {
            return annexB;
        }
        Arrays.fill(vps.ordering.maxDecPicBufferingMinus1, both.pictures - 1);
        Arrays.fill(vps.ordering.maxNumReorderPics, both.reordered);
        for (OutputLayerSet set : vps.outputLayerSets) {
            Stream.of(set.maxDecPicBufferingMinus1).forEach(layers -> Arrays.fill(layers, both.pictures - 1));
            Arrays.fill(set.maxNumReorderPics, both.reordered);
        }
        return new NalUnit(unit.header, VpsSyntax.write(vps)).toAnnexB(true);
    }
}
