package org.mvd265.internal.host.lookahead;

import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.dsp.Dsp;

/**
 * A source texture, twice. At 8 bits the two are one frame.
 *
 * @param exact as it is coded
 * @param rounded at 8 bits, as the analysis, the device's search and rules see it
 */
public record Texture(Frame exact, Frame rounded) {
    static Texture of(int width, int height, int bitDepth) {
        Frame rounded = Frame.texture(width, height);
        return new Texture(bitDepth == 8 ? rounded : Frame.texture(width, height, bitDepth), rounded);
    }

    /** To be called once the exact samples are written. */
    void round(Dsp dsp) {
        if (exact.bitDepth() > 8) {
            dsp.round(exact, rounded);
        }
    }
}
