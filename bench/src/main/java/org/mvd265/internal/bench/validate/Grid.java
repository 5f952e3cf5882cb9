package org.mvd265.internal.bench.validate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mvd265.internal.core.field.Tile;
import org.mvd265.internal.core.picture.Block;

/**
 * A run of a case's parameters.
 *
 * @param side that of the squares which each have {@code ints}, in raster order; 0 if the picture has them once
 */
record Grid(int side, int ints) {
    static final Grid VECTORS = new Grid(Tile.SIZE, Tile.BLOCKS);

    static Grid once(int ints) {
        return new Grid(0, ints);
    }

    int length(int width, int height) {
        return cells(width) * cells(height) * ints;
    }

    /** The parameters of a part of the picture, which starts at a whole tile. The run starts at {@code at}. */
    IntStream cut(int[] parameters, int at, int width, Block part) {
        int first = side == 0 ? 0 : part.y / side * cells(width) + part.x / side;
        return IntStream.range(0, cells(part.height))
                .map(row -> at + (first + row * cells(width)) * ints)
                .flatMap(from -> Arrays.stream(parameters, from, from + cells(part.width) * ints));
    }

    private int cells(int size) {
        return side == 0 ? 1 : (size + side - 1) / side;
    }
}
