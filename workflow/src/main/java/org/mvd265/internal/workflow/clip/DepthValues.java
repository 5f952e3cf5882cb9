package org.mvd265.internal.workflow.clip;

import org.mvd265.api.media.Camera;

/** What the samples of a depth source mean, and so how they become 8-bit inverse depth. */
public sealed interface DepthValues {
    /** Reads {@code distance}, {@code 10-bit} or {@code FAR..NEAR}. */
    static DepthValues parse(String text) {
        if (text.equalsIgnoreCase("distance")) {
            return new Distance();
        }
        if (text.matches("(?i)([1-9]|1[0-6])-?bits?")) {
            return new Disparity(0, (1 << Integer.parseInt(text.replaceAll("\\D", ""))) - 1, false);
        }
        if (text.matches("\\d{1,5}\\.\\.\\d{1,5}")) {
            String[] ends = text.split("\\.\\.", 2);
            int far = Integer.parseInt(ends[0]);
            int near = Integer.parseInt(ends[1]);
            if (far != near) {
                return new Disparity(far, near, true);
            }
        }
        throw new IllegalArgumentException(
                "'" + text + "' is not 'distance', a bit depth such as 10-bit, or a range FAR..NEAR such as 0..4095");
    }

    /** The depth value of a sample, before rounding and clipping to 0 to 255. */
    double map(int sample, Camera camera);

    /** The largest sample that agrees with this meaning. */
    default int limit() {
        return Integer.MAX_VALUE;
    }

    /** The depth value of every 16-bit sample. */
    default byte[] table(Camera camera) {
        byte[] table = new byte[1 << 16];
        for (int sample = 0; sample < table.length; sample++) {
            table[sample] = (byte) Math.max(0, Math.min(255, Math.round(map(sample, camera))));
        }
        return table;
    }

    /** Distances in the unit of the camera's ZNear and ZFar. A 0 is a hole, and becomes the farthest value. */
    record Distance() implements DepthValues {
        @Override
        public double map(int sample, Camera camera) {
            double far = 1 / Math.abs(camera.zFar());
            return sample == 0 ? 0 : 255 * (1.0 / sample - far) / (1 / Math.abs(camera.zNear()) - far);
        }
    }

    /** Inverse depth, from {@code far} to {@code near}. Samples beyond that are clipped, or else refused. */
    record Disparity(int far, int near, boolean clipped) implements DepthValues {
        @Override
        public double map(int sample, Camera camera) {
            return 255.0 * (sample - far) / (near - far);
        }

        @Override
        public int limit() {
            return clipped ? Integer.MAX_VALUE : near;
        }
    }
}
