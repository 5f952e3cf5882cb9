package org.mvd265.internal.core.measured;

import static org.mvd265.internal.core.measured.SymbolPlane.HOLE;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Measurements;
import org.mvd265.internal.core.bitstream.BitstreamException;

/** Codes the frames from one restart to the next, in either direction. */
final class FrameCoder {
    /** The most memory that it takes for each sample, with the values that it returns. */
    static final int BYTES_PER_SAMPLE = 48;

    /** What an encoder wants a frame to become. A decoder's says nothing. */
    interface Wish {
        default int[] palette() {
            return new int[0];
        }

        default boolean hasSlopes() {
            return false;
        }

        default void fill(Leeway leeway, int y) {}
    }

    final FrameShape shape;

    private final Palette palette = new Palette();
    private final Leeway leeway;
    private SymbolPlane plane;
    private SymbolPlane previous;
    private @Nullable SampleModel terraces;
    private @Nullable SampleModel slopes;

    FrameCoder(FrameShape shape) {
        this.shape = shape;
        leeway = new Leeway(shape.width());
        plane = new SymbolPlane(shape.width(), shape.height());
        previous = new SymbolPlane(shape.width(), shape.height());
    }

    /** The keys of the latest frame's palette. */
    int[] palette() {
        return palette.keys();
    }

    /** Returns the frame as a decoder sees it. */
    Measurements code(RangeCoder coder, Wish wish) {
        SymbolPlane spare = previous;
        previous = plane;
        plane = spare;
        if (shape.hasPalette()) {
            int[] old = palette.keys();
            palette.code(coder, wish.palette(), shape.samples());
            renumber(old);
        }
        SampleModel model = model(coder.plain(1, wish.hasSlopes() ? 1 : 0) != 0);
        float[] values = new float[shape.samples()];
        for (int y = 0; y < shape.height(); y++) {
            wish.fill(leeway, y);
            model.codeRow(coder, plane, previous, y, leeway);
            toValues(y, values);
        }
        return new Measurements(shape.width(), shape.height(), values);
    }

    /** Gives the frame before the symbols of the new palette. */
    private void renumber(int[] old) {
        int[] places = Arrays.stream(old)
                .map(key -> Palette.ceiling(palette.keys(), key))
                .toArray();
        int[] symbols = previous.symbols;
        for (int at = 0; at < symbols.length; at++) {
            symbols[at] = symbols[at] == HOLE ? HOLE : places[symbols[at]];
        }
    }

    private SampleModel model(boolean hasSlopes) {
        if (hasSlopes) {
            slopes = slopes == null ? new SlopeModel(plane, shape.version()) : slopes;
            return slopes;
        }
        terraces = terraces == null ? new TerraceModel() : terraces;
        return terraces;
    }

    private void toValues(int y, float[] values) {
        int[] keys = palette.keys();
        for (int x = 0, at = plane.rowStart(y); x < shape.width(); x++, at++) {
            int key = plane.symbols[at];
            if (shape.hasPalette() && key != HOLE) {
                BitstreamException.check(key >= 0 && key < keys.length, "a depth measurement is not in its palette");
                key = keys[key];
            }
            values[y * shape.width() + x] = shape.keys().value(key);
        }
    }
}
