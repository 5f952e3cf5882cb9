package org.mvd265.internal.host.search.samplewise;

/** The few cheapest of many choices, in order. Of equals, the earlier comes first. */
final class Shortlist {
    private static final int CAPACITY = 16;

    private final int[] choices = new int[CAPACITY + 1];
    private final int[] costs = new int[CAPACITY + 1];
    private int wanted;
    private int size;

    void reset(int count) {
        wanted = Math.min(CAPACITY, count);
        size = 0;
    }

    /** What a choice must cost less than, to get on the list. */
    int limit() {
        return size < wanted ? Integer.MAX_VALUE : costs[size - 1];
    }

    void add(int choice, int cost) {
        int at = size;
        for (; at > 0 && costs[at - 1] > cost; at--) {
            choices[at] = choices[at - 1];
            costs[at] = costs[at - 1];
        }
        choices[at] = choice;
        costs[at] = cost;
        size = Math.min(wanted, size + 1);
    }

    int size() {
        return size;
    }

    int choice(int rank) {
        return choices[rank];
    }

    int cost(int rank) {
        return costs[rank];
    }
}
