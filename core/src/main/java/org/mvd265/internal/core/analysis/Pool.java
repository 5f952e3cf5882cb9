package org.mvd265.internal.core.analysis;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Idle objects, each made for one picture size, shared among threads.
 *
 * @param <T> what is pooled
 */
public final class Pool<T extends Pool.Sized> {
    /** Something made for one picture size. */
    public interface Sized {
        int width();

        int height();
    }

    private final List<T> idle = new ArrayList<>();

    /** Removes the most recently returned object of a size, whose memory is likeliest to be in cache. */
    public synchronized @Nullable T take(int width, int height) {
        for (int i = idle.size() - 1; i >= 0; i--) {
            if (idle.get(i).width() == width && idle.get(i).height() == height) {
                return idle.remove(i);
            }
        }
        return null;
    }

    /** Refuses an object that is idle already, since two users would then be handed the same memory. */
    public synchronized void give(T item) {
        if (idle.contains(item)) {
            throw new IllegalStateException("released twice");
        }
        idle.add(item);
    }

    public synchronized void clear() {
        idle.clear();
    }
}
