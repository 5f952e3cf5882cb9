package org.mvd265.internal.core.decode;

import java.util.List;
import org.mvd265.api.media.HdrDescription;
import org.mvd265.internal.core.header.ParameterSets;
import org.mvd265.internal.core.header.Vui;

/**
 * The output pictures of one access unit, by rising layer.
 *
 * @param baseSets the base layer's, whose timing and VUI hold for all
 */
public record OutputUnit(int poc, List<OutputPicture> pictures, ParameterSets baseSets) {
    public HdrDescription hdr() {
        return pictures.get(0).hdr;
    }

    public Vui vui() {
        return baseSets.sps().vui;
    }
}
