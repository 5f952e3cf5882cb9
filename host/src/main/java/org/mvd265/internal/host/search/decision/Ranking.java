package org.mvd265.internal.host.search.decision;

/** The few cheapest of a series of choices, cheapest first. The earlier of two equals comes first. */
public final class Ranking {
    private static final int CAPACITY = 12;

    private final int[] choices = new int[CAPACITY + 1];
    private final double[] costs = new double[CAPACITY + 1];
    private int limit;
    private int size;

    public void start(int wanted) {
        limit = Math.min(wanted, CAPACITY);
        size = 0;
    }

    /** Returns whether the choice is now the cheapest. */
    public boolean add(int choice, double cost) {
        int at = size;
        for (; at > 0 && costs[at - 1] > cost; at--) {
            choices[at] = choices[at - 1];
            costs[at] = costs[at - 1];
        }
        choices[at] = choice;
        costs[at] = cost;
        size = Math.min(size + 1, limit);
        return at == 0;
    }

    public int size() {
        return size;
    }

    public int choice(int rank) {
        return choices[rank];
    }

    public double cost(int rank) {
        return costs[rank];
    }
}
