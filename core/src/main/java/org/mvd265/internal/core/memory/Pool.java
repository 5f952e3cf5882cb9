package org.mvd265.internal.core.memory;

import java.util.ArrayDeque;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Large objects kept for reuse, so that memory does not grow with the length of a sequence. Shared among threads.
 *
 * @param <T> what is kept
 */
public final class Pool<T> {
    private final ArrayDeque<T> idle = new ArrayDeque<>();
    private final Supplier<T> factory;

    public Pool(Supplier<T> factory) {
        this.factory = factory;
    }

    /** The most recently returned object, whose memory is likeliest to be in cache, or else a new one. */
    public T take() {
        T item;
        synchronized (this) {
            item = idle.poll();
        }
        return item != null ? item : factory.get();
    }

    /** Lends an object for a call. One whose call fails is not kept. */
    public <R> R use(Function<T, R> call) {
        T item = take();
        R result = call.apply(item);
        give(item);
        return result;
    }

    /** Makes one more object ahead of need. */
    public void grow() {
        give(factory.get());
    }

    /** Refuses an object that is idle already, since two users would then be handed the same memory. */
    public synchronized void give(T item) {
        for (T other : idle) {
            if (other == item) {
                throw new IllegalStateException("released twice");
            }
        }
        idle.push(item);
    }

    /**
     * A pool for each picture size.
     *
     * @param <T> what is kept
     */
    public static final class BySize<T> {
        private final Map<Long, Pool<T>> pools = new ConcurrentHashMap<>();
        private final BiFunction<Integer, Integer, T> factory;

        /** The factory takes a width and a height. */
        public BySize(BiFunction<Integer, Integer, T> factory) {
            this.factory = factory;
        }

        public Pool<T> of(int width, int height) {
            return pools.computeIfAbsent(
                    (long) width << 32 | height, size -> new Pool<>(() -> factory.apply(width, height)));
        }

        public void clear() {
            pools.clear();
        }
    }
}
