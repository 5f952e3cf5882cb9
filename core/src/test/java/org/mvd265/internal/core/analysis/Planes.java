package org.mvd265.internal.core.analysis;

import java.util.Random;
import java.util.function.IntBinaryOperator;

/** Planes for the tests. */
final class Planes {
    private Planes() {}

    static byte[] of(int width, int height, IntBinaryOperator sample) {
        byte[] plane = new byte[width * height];
        for (int i = 0; i < plane.length; i++) {
            plane[i] = (byte) sample.applyAsInt(i % width, i / width);
        }
        return plane;
    }

    static byte[] noise(int width, int height, long seed) {
        byte[] plane = new byte[width * height];
        new Random(seed).nextBytes(plane);
        return plane;
    }

    /** An endless texture with detail at every scale of the pyramid. */
    static int texture(int x, int y) {
        int sum = 0;
        for (int scale = 1; scale <= 4; scale++) {
            int hash = ((x >> scale) * 7919 + (y >> scale) * 104_729 + scale) * 0x9e3779b1;
            sum += (hash ^ hash >>> 15) * 0x85ebca6b >>> 26;
        }
        return sum;
    }
}
