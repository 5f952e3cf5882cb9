package org.mvd265.internal.host.jobs;

import java.util.ArrayDeque;
import java.util.function.Supplier;

/**
 * Large objects kept for reuse, so that memory does not grow with the length of a sequence.
 *
 * @param <T> what is kept
 */
public final class Recycler<T> {
    private final ArrayDeque<T> idle = new ArrayDeque<>();
    private final Supplier<T> factory;

    public Recycler(Supplier<T> factory) {
        this.factory = factory;
    }

    public synchronized T take() {
        return idle.isEmpty() ? factory.get() : idle.pop();
    }

    public synchronized void give(T item) {
        idle.push(item);
    }
}
