package org.mvd265.internal.bench.validate;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.analysis.PackedFrame;
import org.mvd265.internal.core.analysis.Task;
import org.mvd265.internal.core.field.VectorField;
import org.mvd265.internal.core.picture.Samples;

/**
 * A call of the temporal filter as a {@link KernelCase}. Parameters: the limits, then each neighbour's weight and
 * vectors. Planes: for the picture and each neighbour the luma, then Cb and Cr side by side in each even row, so that a
 * cut keeps them together. At 10 bits those two hold the upper 8, and two more follow with the lower 2.
 */
public final class TemporalFilterCase {
    private TemporalFilterCase() {}

    static List<Grid> layout(int frames) {
        List<Grid> grids = new ArrayList<>(List.of(new Grid(Task.FilterTemporally.BLOCK, 1)));
        for (int i = 1; i < frames; i++) {
            grids.addAll(List.of(Grid.once(1), Grid.VECTORS));
        }
        return grids;
    }

    static KernelCase of(String picture, Task.FilterTemporally task) {
        IntStream parameters = IntStream.concat(
                IntStream.of(task.limits()),
                task.neighbours().stream()
                        .flatMapToInt(other ->
                                IntStream.concat(IntStream.of(other.weight()), IntStream.of(other.vectors().vectors))));
        List<byte[]> planes = Stream.concat(
                        Stream.of(task.current()),
                        task.neighbours().stream().map(Task.FilterTemporally.Neighbour::picture))
                .flatMap(frame -> planes(frame).stream())
                .toList();
        return new KernelCase(
                task.current().bitDepth() == 8 ? KernelKind.TEMPORAL_FILTER : KernelKind.DEEP_TEMPORAL_FILTER,
                picture,
                task.width(),
                task.height(),
                parameters.toArray(),
                planes);
    }

    /** With all kinds of limits. The luma of the current picture comes first, and each stands in for chroma too. */
    public static KernelCase madeUp(String picture, int width, List<byte[]> lumas, int reach) {
        int height = lumas.get(0).length / width;
        IntStream limits = IntStream.range(0, blocks(width, height))
                .map(i -> (Task.FilterTemporally.MAX_LIMIT + 29 * i) % (Task.FilterTemporally.MAX_LIMIT + 1));
        IntStream neighbours = IntStream.range(1, lumas.size())
                .flatMap(i -> IntStream.concat(
                        IntStream.of(Task.FilterTemporally.OWN_WEIGHT / i),
                        IntStream.of(Cases.wildField(width, height, i == 1 ? reach : 1).vectors)));
        return new KernelCase(
                KernelKind.TEMPORAL_FILTER,
                picture,
                width,
                height,
                IntStream.concat(limits, neighbours).toArray(),
                lumas.stream().flatMap(luma -> Stream.of(luma, luma)).toList());
    }

    /** An 8-bit case at 10 bits, whose lowest two repeat its own: black and white stay at the ends of the range. */
    static KernelCase deepened(KernelCase narrow) {
        List<byte[]> planes = new ArrayList<>();
        for (int i = 0; i < narrow.planes().size(); i += 2) {
            planes.addAll(narrow.planes().subList(i, i + 2));
            planes.addAll(narrow.planes().subList(i, i + 2));
        }
        return new KernelCase(
                KernelKind.DEEP_TEMPORAL_FILTER,
                narrow.picture(),
                narrow.width(),
                narrow.height(),
                narrow.parameters(),
                planes);
    }

    public static Task task(KernelCase input) {
        int bitDepth = input.kernel() == KernelKind.TEMPORAL_FILTER ? 8 : 10;
        int count = planeCount(bitDepth);
        List<Frame> frames = IntStream.range(0, input.planes().size() / count)
                .mapToObj(i -> frame(
                        input.planes().subList(count * i, count * (i + 1)),
                        Frame.texture(input.width(), input.height(), bitDepth)))
                .toList();
        IntBuffer parameters = IntBuffer.wrap(input.parameters());
        int[] limits = new int[blocks(input.width(), input.height())];
        parameters.get(limits);
        List<Task.FilterTemporally.Neighbour> neighbours = new ArrayList<>();
        for (int i = 1; i < frames.size(); i++) {
            VectorField field = new VectorField(input.width(), input.height());
            neighbours.add(new Task.FilterTemporally.Neighbour(frames.get(i), field, parameters.get()));
            parameters.get(field.vectors);
        }
        return new Task.FilterTemporally(
                frames.get(0), neighbours, limits, new PackedFrame(input.width(), input.height(), bitDepth));
    }

    private static int blocks(int width, int height) {
        return Task.FilterTemporally.blocks(width) * Task.FilterTemporally.blocks(height);
    }

    private static int planeCount(int bitDepth) {
        return bitDepth == 8 ? 2 : 4;
    }

    private static List<byte[]> planes(Frame frame) {
        int extraBits = frame.bitDepth() - 8;
        byte[][] planes = new byte[planeCount(frame.bitDepth())][Samples.count(frame, 0)];
        for (int cIdx = 0; cIdx < 3; cIdx++) {
            for (int i = 0; i < Samples.count(frame, cIdx); i++) {
                int sample = Samples.get(frame, cIdx, i);
                planes[Math.min(cIdx, 1)][place(frame, cIdx, i)] = (byte) (sample >> extraBits);
                if (extraBits > 0) {
                    planes[2 + Math.min(cIdx, 1)][place(frame, cIdx, i)] = (byte) (sample & 3);
                }
            }
        }
        return List.of(planes);
    }

    /** Fills and returns a frame. */
    private static Frame frame(List<byte[]> planes, Frame frame) {
        int extraBits = frame.bitDepth() - 8;
        for (int cIdx = 0; cIdx < 3; cIdx++) {
            for (int i = 0; i < Samples.count(frame, cIdx); i++) {
                int upper = planes.get(Math.min(cIdx, 1))[place(frame, cIdx, i)] & 0xff;
                int lower = extraBits == 0 ? 0 : planes.get(2 + Math.min(cIdx, 1))[place(frame, cIdx, i)] & 3;
                Samples.set(frame, cIdx, i, upper << extraBits | lower);
            }
        }
        return frame;
    }

    private static int place(Frame frame, int cIdx, int sample) {
        return cIdx == 0 ? sample : 2 * sample + sample / (frame.width() / 2) * frame.width() + cIdx - 1;
    }
}
