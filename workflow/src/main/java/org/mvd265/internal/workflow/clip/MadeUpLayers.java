package org.mvd265.internal.workflow.clip;

import java.util.Arrays;
import java.util.List;
import org.mvd265.api.media.Frame;

/** Gives the layers of an access unit what no file has given them. */
final class MadeUpLayers {
    private static final byte GREY = (byte) 128;

    private MadeUpLayers() {}

    /** The standard has no depth without a texture, so a blank one is made up. A missing time is the base's. */
    static void complete(List<Frame> layers, boolean depthAlone) {
        Frame base = layers.get(0);
        if (depthAlone) {
            for (int c = 0; c < base.planeCount(); c++) {
                Arrays.fill(base.plane(c), GREY);
            }
            base.setCapture(layers.get(1).capture());
        }
        for (Frame layer : layers) {
            if (layer.capture().time() == null) {
                layer.setCapture(base.capture());
            }
        }
    }
}
