package org.mvd265.internal.gpu.opencl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.roi.BaseMapping;
import org.mvd265.internal.core.roi.CpuRoiKernels;
import org.mvd265.internal.core.roi.GaussianBank;
import org.mvd265.internal.core.roi.RoiJob;
import org.mvd265.internal.core.roi.RoiKernels;
import org.mvd265.internal.core.roi.RoiPicture;

class OpenClRoiKernelsTest {
    private static Device device;

    @BeforeAll
    static void findDevice() {
        try {
            device = Device.all().get(0);
        } catch (DeviceException e) {
            assertThat(System.getenv("CI")).as(e.getMessage()).isNotEqualTo("true");
            abort("skipped: " + e.getMessage());
        }
    }

    @Test
    void theDeviceAndTheVectorsMatchTheScalarKernels() {
        for (int[] size : new int[][] {{2, 2}, {66, 34}, {16, 90}, {134, 72}}) {
            int width = size[0];
            int height = size[1];
            DeviceOptions options = DeviceOptions.defaults().withGroupSize(width > 100 ? 16 : 0);
            try (OpenClRoiKernels onDevice = new OpenClRoiKernels(device, options, width, height)) {
                compare(width, height, List.of(onDevice, new CpuRoiKernels(width, height, true)));
            }
        }
    }

    private static void compare(int width, int height, List<RoiKernels> twins) {
        RoiKernels scalar = new CpuRoiKernels(width, height, false);
        Random random = new Random(width);
        RoiPicture previous = null;
        for (int round = 0; round < 6; round++) {
            GaussianBank bank = new GaussianBank(GaussianBank.MAX_SIGMA - round);
            RoiJob job = new RoiJob(
                    texture(width, height, random), depth(width, height, random), 200, round % 3 > 0, bank, previous);
            RoiPicture expected = new RoiPicture(width, height);
            scalar.filter(job, expected);
            Frame base = depth(width, height, random);
            for (RoiKernels twin : twins) {
                assertThat(aligned(twin, job.depth(), base, round - 3))
                        .isEqualTo(aligned(scalar, job.depth(), base, round - 3));
                RoiPicture actual = new RoiPicture(width, height);
                twin.filter(job, actual);
                assertThat(twin.histogram(job.depth())).isEqualTo(scalar.histogram(job.depth()));
                assertThat(actual.classes).isEqualTo(expected.classes);
                assertThat(actual.strengths).isEqualTo(expected.strengths);
                for (int c = 0; c < 3; c++) {
                    assertThat(actual.texture.plane(c)).isEqualTo(expected.texture.plane(c));
                }
            }
            previous = expected;
        }
    }

    private static byte[] aligned(RoiKernels kernels, Frame depth, Frame base, int position) {
        Frame aligned = Frame.depth(depth.width(), depth.height());
        BaseMapping mapping = new BaseMapping(new Camera(10, position, 1, 1, 20), new Camera(10, 0, 0, 1.5, 10));
        kernels.align(depth, base, mapping, aligned);
        return aligned.plane(0);
    }

    /** Noise with a white band on top, and chroma near that of skin in the bottom quarter. */
    private static Frame texture(int width, int height, Random random) {
        Frame texture = Frame.texture(width, height);
        for (int c = 0; c < 3; c++) {
            byte[] plane = texture.plane(c);
            for (int i = 0; i < plane.length; i++) {
                boolean skin = c > 0 && i > plane.length * 3 / 4;
                int value = skin ? (c == 1 ? 110 : 152) + random.nextInt(-24, 25) : random.nextInt(256);
                plane[i] = (byte) (i < plane.length / 4 ? 255 : value);
            }
        }
        return texture;
    }

    private static Frame depth(int width, int height, Random random) {
        Frame depth = Frame.depth(width, height);
        for (int i = 0; i < width * height; i++) {
            depth.plane(0)[i] = (byte) (random.nextInt(500) == 0 ? random.nextInt(200, 256) : random.nextInt(200));
        }
        return depth;
    }
}
