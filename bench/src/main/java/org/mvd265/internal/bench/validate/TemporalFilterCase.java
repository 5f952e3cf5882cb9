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

/**
 * A call of the temporal filter as a {@link KernelCase}. Parameters: the limits, then each neighbour's weight and
 * vectors. Planes: for the picture and each neighbour the luma, then Cb and Cr side by side in each even row, so that a
 * cut keeps them together.
 */
public final class TemporalFilterCase {
    private TemporalFilterCase() {}

    static List<Grid> layout(int planes) {
        List<Grid> grids = new ArrayList<>(List.of(new Grid(Task.FilterTemporally.BLOCK, 1)));
        for (int i = 1; i < planes / 2; i++) {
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
                .flatMap(frame -> Stream.of(frame.plane(0).clone(), interleaved(frame)))
                .toList();
        return new KernelCase(
                KernelKind.TEMPORAL_FILTER, picture, task.width(), task.height(), parameters.toArray(), planes);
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

    public static Task task(KernelCase input) {
        IntBuffer parameters = IntBuffer.wrap(input.parameters());
        int[] limits = new int[blocks(input.width(), input.height())];
        parameters.get(limits);
        List<Task.FilterTemporally.Neighbour> neighbours = new ArrayList<>();
        for (int i = 1; i < input.planes().size() / 2; i++) {
            VectorField field = new VectorField(input.width(), input.height());
            neighbours.add(new Task.FilterTemporally.Neighbour(frame(input, i), field, parameters.get()));
            parameters.get(field.vectors);
        }
        return new Task.FilterTemporally(
                frame(input, 0), neighbours, limits, new PackedFrame(input.width(), input.height()));
    }

    private static int blocks(int width, int height) {
        return Task.FilterTemporally.blocks(width) * Task.FilterTemporally.blocks(height);
    }

    private static byte[] interleaved(Frame frame) {
        byte[] plane = new byte[frame.plane(0).length];
        for (int i = 0; i < plane.length / 4; i++) {
            plane[place(frame, i)] = frame.plane(1)[i];
            plane[place(frame, i) + 1] = frame.plane(2)[i];
        }
        return plane;
    }

    private static Frame frame(KernelCase input, int number) {
        Frame frame = Frame.texture(input.width(), input.height());
        System.arraycopy(input.planes().get(2 * number), 0, frame.plane(0), 0, frame.plane(0).length);
        byte[] chroma = input.planes().get(2 * number + 1);
        for (int i = 0; i < chroma.length / 4; i++) {
            frame.plane(1)[i] = chroma[place(frame, i)];
            frame.plane(2)[i] = chroma[place(frame, i) + 1];
        }
        return frame;
    }

    private static int place(Frame frame, int chromaSample) {
        return 2 * chromaSample + chromaSample / (frame.width() / 2) * frame.width();
    }
}
