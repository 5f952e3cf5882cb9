package org.mvd265.internal.core.filter;

import org.mvd265.internal.core.picture.Plane;

/** Decides and filters one deblocking edge segment, four samples long. Positions are those of sample q0. */
final class EdgeFilter {
    private static final int LENGTH = 4;

    int maxSample;

    private short[] samples = new short[0];
    private int across;
    private int along;
    private boolean changesP;
    private boolean changesQ;

    void orient(Plane plane, boolean vertical) {
        if (samples != plane.samples) {
            samples = plane.samples;
        }
        across = vertical ? 1 : plane.stride;
        along = vertical ? plane.stride : 1;
    }

    /** Names the sides whose samples may change. */
    void select(boolean sideP, boolean sideQ) {
        changesP = sideP;
        changesQ = sideQ;
    }

    void luma(int first, int beta, int tc) {
        int last = first + (LENGTH - 1) * along;
        int dp0 = curvature(first - 2 * across);
        int dq0 = curvature(first + across);
        int dp3 = curvature(last - 2 * across);
        int dq3 = curvature(last + across);
        if (dp0 + dq0 + dp3 + dq3 >= beta) {
            return;
        }
        if (2 * Math.max(dp0 + dq0, dp3 + dq3) < beta >> 2 && isFlat(first, beta, tc) && isFlat(last, beta, tc)) {
            for (int k = 0; k < LENGTH; k++) {
                strong(first + k * along, 2 * tc);
            }
        } else {
            int side = (beta + (beta >> 1)) >> 3;
            int tcP = dp0 + dp3 < side ? tc >> 1 : 0;
            int tcQ = dq0 + dq3 < side ? tc >> 1 : 0;
            for (int k = 0; k < LENGTH; k++) {
                normal(first + k * along, tc, tcP, tcQ);
            }
        }
    }

    void chroma(int first, int tc) {
        short[] s = samples;
        for (int k = 0, at = first; k < LENGTH; k++, at += along) {
            int p0 = s[at - across];
            int q0 = s[at];
            int delta = limit((4 * (q0 - p0) + s[at - 2 * across] - s[at + across] + 4) >> 3, tc);
            if (changesP) {
                s[at - across] = clip(p0 + delta);
            }
            if (changesQ) {
                s[at] = clip(q0 - delta);
            }
        }
    }

    private int curvature(int centre) {
        return Math.abs(samples[centre - across] - 2 * samples[centre] + samples[centre + across]);
    }

    private boolean isFlat(int at, int beta, int tc) {
        int p0 = samples[at - across];
        int q0 = samples[at];
        return Math.abs(samples[at - 4 * across] - p0) + Math.abs(samples[at + 3 * across] - q0) < beta >> 3
                && Math.abs(p0 - q0) < (5 * tc + 1) >> 1;
    }

    private void strong(int at, int range) {
        short[] s = samples;
        int p1 = s[at - 2 * across];
        int p0 = s[at - across];
        int q0 = s[at];
        int q1 = s[at + across];
        if (changesP) {
            strongSide(at - across, -across, q0, q1, range);
        }
        if (changesQ) {
            strongSide(at, across, p0, p1, range);
        }
    }

    /** The strong filter is symmetric: {@code step} leads away from the edge, and far0 and far1 lie beyond it. */
    private void strongSide(int at, int step, int far0, int far1, int range) {
        short[] s = samples;
        int s0 = s[at];
        int s1 = s[at + step];
        int s2 = s[at + 2 * step];
        int inner = s1 + s0 + far0;
        s[at] = (short) (s0 + limit(((s2 + 2 * inner + far1 + 4) >> 3) - s0, range));
        s[at + step] = (short) (s1 + limit(((s2 + inner + 2) >> 2) - s1, range));
        s[at + 2 * step] = (short) (s2 + limit(((2 * s[at + 3 * step] + 3 * s2 + inner + 4) >> 3) - s2, range));
    }

    /** {@code tcP} and {@code tcQ} limit the change of p1 and q1. */
    private void normal(int at, int tc, int tcP, int tcQ) {
        short[] s = samples;
        int p1 = s[at - 2 * across];
        int p0 = s[at - across];
        int q0 = s[at];
        int q1 = s[at + across];
        int step = (9 * (q0 - p0) - 3 * (q1 - p1) + 8) >> 4;
        if (Math.abs(step) >= 10 * tc) {
            return;
        }
        int delta = limit(step, tc);
        if (changesP) {
            s[at - across] = clip(p0 + delta);
            s[at - 2 * across] = clip(p1 + limit((((s[at - 3 * across] + p0 + 1) >> 1) - p1 + delta) >> 1, tcP));
        }
        if (changesQ) {
            s[at] = clip(q0 - delta);
            s[at + across] = clip(q1 + limit((((s[at + 2 * across] + q0 + 1) >> 1) - q1 - delta) >> 1, tcQ));
        }
    }

    private static int limit(int value, int range) {
        return Math.max(-range, Math.min(range, value));
    }

    private short clip(int sample) {
        return (short) Math.max(0, Math.min(maxSample, sample));
    }
}
