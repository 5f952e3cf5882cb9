package org.mvd265.internal.core.decode;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mvd265.api.media.DepthRepresentation;
import org.mvd265.internal.core.bitstream.NalUnit;
import org.mvd265.internal.core.header.DepthSei;
import org.mvd265.internal.core.header.SeiMessage;
import org.mvd265.internal.core.measured.MeasurementSei;

/**
 * Follows what the stream says each depth layer's levels stand for, which holds until the layer's sequence ends, and
 * gives each picture the measurements that precede it.
 */
final class DepthMessages {
    private final Map<Integer, Announcement> announced = new HashMap<>();
    private final Map<Integer, Announcement> inForce = new HashMap<>();
    private final Map<Integer, SeiMessage> measurements = new HashMap<>();

    private record Announcement(DepthRepresentation depth, boolean promisesMeasurements) {}

    void add(NalUnit prefixSei, List<SeiMessage> messages) {
        int layerId = prefixSei.header.layerId();
        messages.stream().filter(MeasurementSei::isOne).forEach(message -> measurements.put(layerId, message));
        DepthRepresentation depth = DepthSei.read(prefixSei.rbsp);
        if (depth != null) {
            announced.put(layerId, new Announcement(depth, messages.stream().anyMatch(DepthSei::promisesMeasurements)));
        }
    }

    /** To be called for each picture in decoding order. */
    void describe(ParsedPicture picture) {
        Announcement fresh = announced.remove(picture.layerId());
        if (fresh != null) {
            inForce.put(picture.layerId(), fresh);
        } else if (picture.startsSequence) {
            inForce.remove(picture.layerId());
        }
        Announcement current = inForce.get(picture.layerId());
        picture.depthRepresentation = current == null ? null : current.depth;
        picture.needsMeasurements = current != null && current.promisesMeasurements;
        picture.measurements = measurements.remove(picture.layerId());
    }
}
