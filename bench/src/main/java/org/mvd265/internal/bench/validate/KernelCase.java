package org.mvd265.internal.bench.validate;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.analysis.MotionNeighbourhood;
import org.mvd265.internal.core.analysis.MotionNeighbourhood.Field;
import org.mvd265.internal.core.analysis.SearchRange;
import org.mvd265.internal.core.field.VectorField;
import org.mvd265.internal.core.picture.Block;

/**
 * All the input of one call of a kernel, in a form that can be saved and replayed. {@link KernelKind} gives the meaning
 * of the parameters and planes.
 *
 * @param picture what the planes show, for the user
 */
@SuppressWarnings("ArrayRecordComponent")
public record KernelCase(
        KernelKind kernel, String picture, int width, int height, int[] parameters, List<byte[]> planes) {
    public static final String FORMAT = "mvd265 kernel case";
    private static final int MAX_SIZE = 8192;

    public KernelCase {
        Objects.requireNonNull(picture);
        planes = List.copyOf(planes);
        boolean sound = width > 0 && width <= MAX_SIZE && height > 0 && height <= MAX_SIZE;
        if (!sound || !kernel.takes(width, height, parameters, planes.size())) {
            throw new IllegalArgumentException("not a case of " + kernel);
        }
        if (planes.stream().anyMatch(plane -> plane.length != width * height)) {
            throw new IllegalArgumentException("a plane is not of size " + width + "x" + height);
        }
    }

    /**
     * @param planes the current and the reference plane, and with shifts the depth map
     * @param shifts those of a seed, or none
     */
    static KernelCase search(String picture, int width, List<byte[]> planes, SearchRange range, int[] shifts) {
        int[] parameters = IntStream.concat(IntStream.of(range.x(), range.y()), IntStream.of(shifts))
                .toArray();
        return new KernelCase(KernelKind.SEARCH, picture, width, planes.get(0).length / width, parameters, planes);
    }

    static KernelCase homogeneity(String picture, MotionNeighbourhood motion) {
        Field own = motion.current();
        int[] parameters = IntStream.concat(
                        listed(own, own),
                        IntStream.concat(listed(motion.temporal(), own), listed(motion.interView(), own)))
                .toArray();
        return new KernelCase(
                KernelKind.HOMOGENEITY, picture, own.vectors().width, own.vectors().height, parameters, List.of());
    }

    private static IntStream listed(@Nullable Field field, Field filler) {
        return IntStream.concat(
                IntStream.of(field == null ? 0 : field.distance()),
                IntStream.of((field == null ? filler : field).vectors().vectors));
    }

    static KernelCase depthStatistics(String picture, int width, byte[] depth) {
        return new KernelCase(
                KernelKind.DEPTH_STATISTICS, picture, width, depth.length / width, new int[0], List.of(depth));
    }

    static KernelCase lookaheadCosts(String picture, int width, List<byte[]> planes, List<VectorField> fields) {
        int[] parameters = fields.stream()
                .flatMapToInt(field -> IntStream.of(field.vectors))
                .toArray();
        return new KernelCase(
                KernelKind.LOOKAHEAD_COSTS, picture, width, planes.get(0).length / width, parameters, planes);
    }

    /** The same call on a square of the planes around a place, starting at a whole tile. */
    KernelCase cropped(int x, int y, int side) {
        return cropped(Math.max(0, x + 32 - side / 2) & ~63, Math.max(0, y + 32 - side / 2) & ~63, side, side);
    }

    /** The same call on a part that starts at a whole tile, as far as that lies in the picture. */
    public KernelCase cropped(int left, int top, int columns, int rows) {
        Block part = new Block().set(left, top, Math.min(columns, width - left), Math.min(rows, height - top));
        IntStream.Builder kept = IntStream.builder();
        int at = 0;
        for (Grid grid : kernel.layout(parameters, planes.size())) {
            grid.cut(parameters, at, width, part).forEach(kept);
            at += grid.length(width, height);
        }
        return new KernelCase(
                kernel,
                picture + ", cut at (" + left + ", " + top + ")",
                part.width,
                part.height,
                kept.build().toArray(),
                planes.stream().map(plane -> cut(plane, part)).toList());
    }

    private byte[] cut(byte[] plane, Block part) {
        byte[] samples = new byte[part.width * part.height];
        for (int row = 0; row < part.height; row++) {
            System.arraycopy(plane, (part.y + row) * width + part.x, samples, row * part.width, part.width);
        }
        return samples;
    }
}
