package org.mvd265.internal.core.measured;

/** The symbols that each sample of a row may be coded as. A decoder's stay empty, since its coder ignores them. */
final class Leeway {
    final int[] lowest;
    final int[] highest;

    Leeway(int width) {
        lowest = new int[width];
        highest = new int[width];
    }

    boolean allows(int x, int symbol) {
        return symbol >= lowest[x] & symbol <= highest[x];
    }

    int nearest(int x, int symbol) {
        return Math.max(lowest[x], Math.min(highest[x], symbol));
    }
}
