package org.mvd265.internal.core.dsp;

import org.mvd265.internal.core.picture.Plane;

/**
 * Tells how the squared error of a prediction would change if its vector moved a little, as Lucas and Kanade do: a
 * picture that moves by a fraction of a sample changes by that fraction of its gradient.
 */
@SuppressWarnings("NullAway.Init")
public final class Gradients {
    /** Differences are clipped to this, so that {@link #ROWS} of their products fit in 16 bits. */
    static final int LIMIT = 90;

    static final int ROWS = 4;

    Plane plane;
    int at;

    // Sums of products, of the differences between a sample's neighbours in x and in y, and of its error (e).
    int xx;
    int xy;
    int yy;
    int xe;
    int ye;

    /** Names the block whose gradients count. It needs one more sample on every side. */
    public void of(Plane reference, int position) {
        plane = reference;
        at = position;
    }

    /** The move in x that gives the least error, in units of two samples. */
    public double bestX() {
        return (damped(yy) * xe - (double) xy * ye) / determinant();
    }

    public double bestY() {
        return (damped(xx) * ye - (double) xy * xe) / determinant();
    }

    /** The change in squared error for a move, in those units. */
    public double change(double x, double y) {
        return x * (x * xx + 2 * y * xy - 2.0 * xe) + y * (y * yy - 2.0 * ye);
    }

    private double determinant() {
        return damped(xx) * damped(yy) - (double) xy * xy;
    }

    /** Along a straight edge every vector is as good, and noise should not choose a far one. */
    private double damped(int sum) {
        return sum + ((double) xx + yy) / 64 + 1;
    }
}
