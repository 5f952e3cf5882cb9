package org.mvd265.internal.testvectors.scene;

/** The backdrops. Each joins up with itself from its right edge to its left. */
final class Landscape {
    private static final int HAZE = 0xDCE6EE;
    private static final int[] CROPS = {0x6A994E, 0xA7C957, 0xD9B44A, 0x4F772D, 0xB08950, 0x8AB17D};

    private Landscape() {}

    static Sprite sky(int width, int height) {
        return new Sprite(width, height, (x, y) -> {
            double vertical = (double) y / height;
            double cloud = Paint.clouds(7.0 * x / width, 4.5 * vertical, 7, 5);
            int colour = Paint.mix(Paint.mix(0x3F7FCF, 0xF6E3CB, vertical), 0xFFFFFF, (cloud - 0.02) * 2.2);
            return Paint.withCoverage(colour, 1);
        });
    }

    static Sprite mountains(int width, int height) {
        double[] ridge = new double[width];
        for (int x = 0; x < width; x++) {
            ridge[x] = height * (0.08 + 1.1 * Math.abs(Paint.clouds(5.0 * x / width, 3.3, 5, 6)));
        }
        return new Sprite(width, height, (x, y) -> {
            double vertical = (double) y / height;
            double rock = Paint.clouds(48.0 * x / width + 2 * vertical, 6 * vertical + 50, 48, 4);
            int colour = Paint.mix(0xF4F6FA, 0x56668C, (vertical + 0.35 * rock - 0.3) * 9);
            colour = Paint.mix(Paint.shade(colour, 0.45 * rock - 0.05), HAZE, 0.55 * vertical * vertical);
            return Paint.withCoverage(colour, y - ridge[x]);
        });
    }

    static Sprite woods(int width, int height) {
        return new Sprite(width, height, (x, y) -> {
            double horizontal = (double) x / width;
            double top =
                    0.5 + 0.35 * Paint.noise(9 * horizontal, 7.5, 9) + 0.14 * Paint.noise(160 * horizontal, 2.5, 160);
            double leaves = Paint.clouds(200 * horizontal, 10.0 * y / height, 200, 2);
            return Paint.withCoverage(Paint.shade(0x35604A, 0.4 * leaves - 0.05), y - height * top);
        });
    }

    static Sprite fields(int width, int height) {
        return new Sprite(width, height, (x, y) -> {
            double horizontal = (double) x / width;
            double vertical = (double) y / height;
            double distance = 2.4 / (vertical + 0.28) + 0.3 * Paint.noise(6 * horizontal, 3 * vertical, 6);
            int strip = (int) distance;
            double along =
                    7 * horizontal + 9 + Paint.random(strip, 5) + 2 * Paint.random(strip, 9) * (distance - strip);
            int plot = (int) along;
            int crop = CROPS[(int) ((Paint.random(plot % 7, strip) + 1) * CROPS.length / 2)];
            double furrows = 0.14 * vertical * StrictMath.sin(along * 28 * Math.PI);
            double grass = (0.1 + 0.3 * vertical) * Paint.clouds(110 * horizontal, 40 * vertical, 110, 3);
            double toHedge = Math.min(distance - strip, along - plot) + 0.08 * grass;
            int colour = Paint.mix(0x2F5233, crop, (toHedge - 0.035) * 40);
            colour = Paint.mix(Paint.shade(colour, furrows + grass - 0.05), HAZE, 0.3 - vertical);
            return Paint.withCoverage(colour, 1);
        });
    }
}
