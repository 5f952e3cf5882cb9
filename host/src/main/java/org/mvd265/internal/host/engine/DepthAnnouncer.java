package org.mvd265.internal.host.engine;

import java.util.List;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.DepthRepresentation;
import org.mvd265.internal.core.bitstream.NalHeader;
import org.mvd265.internal.core.bitstream.NalUnit;
import org.mvd265.internal.core.bitstream.NalUnitType;
import org.mvd265.internal.core.header.DepthSei;
import org.mvd265.internal.core.header.SeiMessage;
import org.mvd265.internal.host.headers.SequenceFormat;
import org.mvd265.internal.host.lookahead.PlannedAu;

/** Says in the stream what depth levels stand for: wherever a decoder may start, and wherever that may change. */
final class DepthAnnouncer {
    private DepthAnnouncer() {}

    /** The SEI NAL unit that precedes a picture, in Annex B form; mostly nothing. */
    static byte[] before(Sequence sequence, PlannedAu au, int layer, boolean measured) {
        SequenceFormat format = sequence.format;
        DepthRepresentation depth = sequence.settings.depthRepresentation().orElse(null);
        if (depth == null || !format.isDepth(layer) || !(au.plan().isRandomAccessPoint() || format.movingCameras())) {
            return new byte[0];
        }
        int view = format.viewOf(layer);
        int viewId = format.viewId(view);
        int neighbour = viewId + 1 < format.viewCount() ? viewId + 1 : Math.max(0, viewId - 1);
        DepthRepresentation own = ofView(sequence, depth, au.source().cameras().get(view));
        return prefixSei(layer, DepthSei.write(own, neighbour, measured));
    }

    /** What the levels of the view with a camera stand for. */
    static DepthRepresentation ofView(Sequence sequence, DepthRepresentation depth, Camera camera) {
        Camera base = sequence.format.cameras().get(0);
        boolean camerasHaveIt = sequence.format.movingCameras()
                || (Math.abs(base.zNear()) == depth.near() && Math.abs(base.zFar()) == depth.far());
        return depth.quantity() == DepthRepresentation.Quantity.DISTANCE && camerasHaveIt
                ? depth.withRange(Math.abs(camera.zNear()), Math.abs(camera.zFar()))
                : depth;
    }

    static byte[] prefixSei(int layer, List<SeiMessage> messages) {
        return new NalUnit(new NalHeader(NalUnitType.PREFIX_SEI, layer, 0), SeiMessage.write(messages)).toAnnexB(false);
    }
}
