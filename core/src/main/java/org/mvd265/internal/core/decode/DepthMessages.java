package org.mvd265.internal.core.decode;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.DepthRepresentation;
import org.mvd265.internal.core.bitstream.NalUnit;
import org.mvd265.internal.core.header.DepthSei;

/** Follows what the stream says each depth layer's levels stand for. That holds until the layer's sequence ends. */
final class DepthMessages {
    private final Map<Integer, DepthRepresentation> announced = new HashMap<>();
    private final Map<Integer, DepthRepresentation> inForce = new HashMap<>();

    void add(NalUnit prefixSei) {
        DepthRepresentation depth = DepthSei.read(prefixSei.rbsp);
        if (depth != null) {
            announced.put(prefixSei.header.layerId(), depth);
        }
    }

    /** To be called for each picture in decoding order. */
    @Nullable
    DepthRepresentation of(ParsedPicture picture) {
        DepthRepresentation fresh = announced.remove(picture.layerId());
        if (fresh != null) {
            inForce.put(picture.layerId(), fresh);
        } else if (picture.startsSequence) {
            inForce.remove(picture.layerId());
        }
        return inForce.get(picture.layerId());
    }
}
