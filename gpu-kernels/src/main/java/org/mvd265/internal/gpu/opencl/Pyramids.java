package org.mvd265.internal.gpu.opencl;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jocl.CL;
import org.jocl.CLException;
import org.jocl.cl_mem;
import org.mvd265.internal.core.analysis.Pyramid;
import org.mvd265.internal.core.field.Tile;
import org.mvd265.internal.core.memory.Pool;

/**
 * The pyramids of one size. They lie in a few buffers, the banks, which a kernel is given all of, so that one launch
 * can serve many. Guarded by the queue's lock.
 */
final class Pyramids {
    /** The repeated samples at each end of a row. */
    static final int MARGIN = 16;

    /** An unaligned read takes the word after its last sample too. */
    private static final int SPARE_WORDS = 4;

    /** A pyramid's address is its bank, above so many bits of its first word there. */
    static final int BANK_SHIFT = 27;

    /** As many as pyramid.cl names. A device's largest buffer is at least a quarter of its memory. */
    private static final int BANKS = 16;

    private static final int FIRST_SLOTS = 16;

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

    private final List<cl_mem> banks = new ArrayList<>();
    private int slots;

    /** Those of the last bank: all, and the ones that were handed out. */
    private int capacity;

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
    }

    /** Its address. */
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
        long at = 4L * (slot.start & ((1 << BANK_SHIFT) - 1));
        queue.send(banks.get(slot.start >> BANK_SHIFT), at, (long) (width + 2 * MARGIN) * height, bytes -> {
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

    /** Builds the upper levels of all that was loaded. */
    void build() {
        if (!unbuilt.isEmpty()) {
            cl_mem list = queue.sendInts(starts, unbuilt.size(), ints -> unbuilt.forEach(slot -> ints.put(slot.start)));
            for (int level = 1; level < Pyramid.LEVELS; level++) {
                giveTo(halve).put(list).put(levels[level - 1], levels[level]);
                halve.put(width(level - 1), height(level - 1)).put(width(level), height(level));
                queue.launch(halve, unbuilt.size() * height(level));
            }
            unbuilt.clear();
        }
    }

    /** Starts a kernel's arguments with the banks. One that is missing is not read, but must not be null. */
    Kernel giveTo(Kernel kernel) {
        kernel.arguments();
        for (int bank = 0; bank < BANKS; bank++) {
            kernel.put(banks.get(Math.min(bank, banks.size() - 1)));
        }
        return kernel;
    }

    private Slot newSlot() {
        if (used == capacity) {
            addBank();
        }
        return new Slot((banks.size() - 1) << BANK_SHIFT | used++ * levels[Pyramid.LEVELS]);
    }

    /** Each adds a third, so that little lies unused. */
    private void addBank() {
        if (banks.size() == BANKS) {
            throw new CLException("it has no room for more than " + slots + " pictures", CL.CL_OUT_OF_RESOURCES);
        }
        long fitting = Math.min(context.allocationLimit, 4L << BANK_SHIFT) / bytes(1);
        int count = (int) Math.max(1, Math.min(fitting, Math.max(FIRST_SLOTS, slots / 3)));
        banks.add(context.buffer(bytes(count)));
        slots += count;
        capacity = count;
        used = 0;
    }

    private long bytes(int count) {
        return 4L * count * levels[Pyramid.LEVELS];
    }
}
