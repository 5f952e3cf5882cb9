package org.mvd265.internal.gpu.opencl;

import java.nio.ByteBuffer;
import java.util.List;
import org.jocl.cl_mem;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.analysis.Task;
import org.mvd265.internal.core.field.VectorField;

/** The launches of the temporal filter, for pictures of any size and one thread at a time. */
final class TemporalFilterQueue {
    private final Queue queue;
    private final Buffer input;
    private final Buffer output;
    private final Kernel temporalFilter;

    TemporalFilterQueue(Context context) {
        queue = new Queue(context);
        input = new Buffer(context);
        output = new Buffer(context);
        temporalFilter = context.kernel(Program.TEMPORAL_FILTER, "temporal_filter");
    }

    /** Returns when the result has arrived. */
    Queue.Receipt filter(Task.FilterTemporally task) {
        long frameBytes = (long) Integer.BYTES * task.result().words.length;
        long bytes = Integer.BYTES * (1 + Task.FilterTemporally.MAX_NEIGHBOURS)
                + (1 + task.neighbours().size()) * (frameBytes + (long) Integer.BYTES * task.limits().length);
        cl_mem request = input.of(bytes);
        queue.send(request, 0, bytes, buffer -> write(task, buffer));
        cl_mem result = output.of(frameBytes);
        queue.launch(
                temporalFilter
                        .arguments()
                        .put(request)
                        .put(task.width(), task.height())
                        .put(task.current().bitDepth() - 8)
                        .put(result),
                task.limits().length);
        return queue.fetch(result, frameBytes).await();
    }

    private static void write(Task.FilterTemporally task, ByteBuffer buffer) {
        List<Task.FilterTemporally.Neighbour> neighbours = task.neighbours();
        buffer.putInt(neighbours.size());
        for (int i = 0; i < Task.FilterTemporally.MAX_NEIGHBOURS; i++) {
            buffer.putInt(i < neighbours.size() ? neighbours.get(i).weight() : 0);
        }
        for (int limit : task.limits()) {
            buffer.putInt(limit);
        }
        neighbours.forEach(neighbour -> write(neighbour.vectors(), buffer));
        write(task.current(), buffer);
        neighbours.forEach(neighbour -> write(neighbour.picture(), buffer));
    }

    private static void write(VectorField field, ByteBuffer buffer) {
        for (int y = 0; y < field.height; y += Task.FilterTemporally.BLOCK) {
            for (int x = 0; x < field.width; x += Task.FilterTemporally.BLOCK) {
                buffer.putInt(field.mv(4, x, y));
            }
        }
    }

    private static void write(Frame frame, ByteBuffer buffer) {
        for (int cIdx = 0; cIdx < 3; cIdx++) {
            if (frame.bitDepth() == 8) {
                buffer.put(frame.plane(cIdx));
            } else {
                buffer.asShortBuffer().put(frame.deepPlane(cIdx));
                buffer.position(buffer.position() + Short.BYTES * frame.deepPlane(cIdx).length);
            }
        }
    }
}
