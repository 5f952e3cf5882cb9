package org.mvd265.internal.gpu.opencl;

import java.nio.ByteBuffer;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jocl.cl_mem;
import org.mvd265.internal.core.analysis.Pyramid;
import org.mvd265.internal.core.field.Tile;
import org.mvd265.internal.core.memory.Pool;

/** The pyramids of one size. They share a buffer, so that one launch can serve many. Guarded by the queue's lock. */
final class Pyramids {
    /** The repeated samples at each end of a row. */
    static final int MARGIN = 16;

    /** An unaligned read takes the word after its last sample too. */
    private static final int SPARE_WORDS = 4;

    private static final int FIRST_SLOTS = 8;

    private final Context context;
    private final Queue queue;
    private final int width;
    private final int height;
    private final Kernel halve;
    private final Buffer starts;

    /** In words: where each level starts in a pyramid, and where the last one ends. */
    private final int[] levels = new int[Pyramid.LEVELS + 1];

    private final Pool<Slot> idle = new Pool<>(this::newSlot);

    /** Those that have level 0 alone. */
    private final Set<Slot> unbuilt = new LinkedHashSet<>();

    private cl_mem memory;
    private int capacity = FIRST_SLOTS;
    private int used;

    private final class Slot implements Pyramid {
        final int start;

        Slot(int start) {
            this.start = start;
        }

        @Override
        public int width() {
            return width;
        }

        @Override
        public int height() {
            return height;
        }

        @Override
        public void release() {
            idle.give(this);
        }
    }

    Pyramids(Context context, Queue queue, int width, int height) {
        this.context = context;
        this.queue = queue;
        this.width = width;
        this.height = height;
        for (int level = 0; level < Pyramid.LEVELS; level++) {
            levels[level + 1] = levels[level] + (width(level) + 2 * MARGIN) * height(level) / 4 + SPARE_WORDS;
        }
        halve = context.kernel(Program.ANALYSIS, "halve");
        starts = new Buffer(context);
        memory = context.buffer(bytes(capacity));
    }

    /** In words. */
    static int start(Pyramid pyramid) {
        return ((Slot) pyramid).start;
    }

    int levelStart(int level) {
        return levels[level];
    }

    int width(int level) {
        return Pyramid.levelSize(width, level);
    }

    int height(int level) {
        return Pyramid.levelSize(height, level);
    }

    int tiles(int level) {
        return Tile.count(width(level)) * Tile.count(height(level));
    }

    Pyramid load(byte[] samples) {
        Slot slot = idle.take();
        queue.send(memory, 4L * slot.start, (long) (width + 2 * MARGIN) * height, bytes -> {
            for (int row = 0; row < width * height; row += width) {
                repeat(samples[row], bytes);
                repeat(samples[row + width - 1], bytes.put(samples, row, width));
            }
        });
        unbuilt.add(slot);
        return slot;
    }

    private static void repeat(byte sample, ByteBuffer bytes) {
        for (int i = 0; i < MARGIN; i += Long.BYTES) {
            bytes.putLong((sample & 0xffL) * 0x0101010101010101L);
        }
    }

    /** The buffer, once the upper levels of all that was loaded are built. */
    cl_mem built() {
        if (!unbuilt.isEmpty()) {
            cl_mem list = queue.sendInts(starts, unbuilt.size(), ints -> unbuilt.forEach(slot -> ints.put(slot.start)));
            for (int level = 1; level < Pyramid.LEVELS; level++) {
                halve.arguments().put(memory).put(list).put(levels[level - 1], levels[level]);
                halve.put(width(level - 1), height(level - 1)).put(width(level), height(level));
                queue.launch(halve, unbuilt.size() * height(level));
            }
            unbuilt.clear();
        }
        return memory;
    }

    private Slot newSlot() {
        if (used == capacity) {
            cl_mem larger = context.buffer(bytes(capacity + capacity / 2));
            queue.copy(memory, larger, bytes(capacity));
            context.release(memory);
            memory = larger;
            capacity += capacity / 2;
        }
        return new Slot(Math.multiplyExact(used++, levels[Pyramid.LEVELS]));
    }

    private long bytes(int slots) {
        return 4L * slots * levels[Pyramid.LEVELS];
    }
}
