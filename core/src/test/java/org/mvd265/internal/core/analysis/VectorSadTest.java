package org.mvd265.internal.core.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VectorSadTest {
    private static final String WIDTH = "mvd265.vectorBits";
    private static final int STRIDE = 67;

    /** The width is a constant of the kernel's class, so each needs a class loader of its own. */
    @ParameterizedTest
    @ValueSource(ints = {64, 128, 256, 512})
    void matchesTheScalarKernelAtEveryWidth(int bits) throws Exception {
        URL[] classes = {
            VectorSad.class.getProtectionDomain().getCodeSource().getLocation(),
            getClass().getProtectionDomain().getCodeSource().getLocation()
        };
        System.setProperty(WIDTH, Integer.toString(bits));
        try (URLClassLoader loader =
                new URLClassLoader(classes, jdk.incubator.vector.ByteVector.class.getClassLoader())) {
            Method sweep = loader.loadClass(Sweep.class.getName()).getMethod("vectorised");
            assertThat((int[][]) sweep.invoke(null)).isDeepEqualTo(Sweep.run(new ScalarSad()));
        } finally {
            System.clearProperty(WIDTH);
        }
    }

    public static final class Sweep {
        public static int[][] vectorised() {
            return run(new VectorSad());
        }

        /** Noise, the largest differences of either sign, and costs that saturate. */
        static int[][] run(SadKernel kernel) {
            Random random = new Random(1);
            byte[][] planes = new byte[4][17 * STRIDE];
            random.nextBytes(planes[0]);
            random.nextBytes(planes[1]);
            Arrays.fill(planes[2], Byte.MIN_VALUE);
            Arrays.fill(planes[3], Byte.MAX_VALUE);
            int[] sads = new int[17 * 16];
            int[] best = new int[SadKernel.ENTRIES];
            Arrays.fill(best, Integer.MAX_VALUE);
            for (int i = 0; i < 16; i++) {
                kernel.band(planes[i / 4], i, planes[i % 4], 3, STRIDE, sads, 16 * i + 1);
            }
            for (int order = 0; order < 3; order++) {
                kernel.keepBest(sads, 70 * order, SearchRules.MAX_COST - 5000, order, best);
            }
            int[] means = new int[16];
            byte[] band = new byte[16 * 64];
            for (int i = 0; i < 16; i++) {
                kernel.mean(planes[i / 4], i, planes[i % 4], 3, STRIDE, band, 3 * i);
                means[i] = Arrays.hashCode(band);
            }
            return new int[][] {sads, best, means};
        }
    }
}
