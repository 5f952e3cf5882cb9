package org.mvd265.internal.testvectors.scene;

/** Paints a hot-air balloon. Lengths are in radii, from the centre of its envelope. */
final class BalloonArt {
    private static final double WAIST = 0.6;
    private static final double MOUTH = 1.36;
    private static final double BASKET_TOP = 1.55;
    private static final double BASKET_BOTTOM = 1.8;

    private BalloonArt() {}

    static Sprite paint(int diameter, int colour, int otherColour) {
        double radius = diameter / 2.0;
        return new Sprite(diameter, (int) (radius * (1 + BASKET_BOTTOM)) + 1, (x, y) -> {
            double horizontal = (x + 0.5) / radius - 1;
            double vertical = (y + 0.5) / radius - 1;
            return vertical < MOUTH
                    ? envelope(horizontal, vertical, radius, colour, otherColour)
                    : basket(horizontal, vertical, radius);
        });
    }

    private static int envelope(double horizontal, double vertical, double radius, int colour, int otherColour) {
        double halfWidth = vertical < WAIST
                ? StrictMath.sqrt(Math.max(1e-6, 1 - vertical * vertical))
                : StrictMath.sqrt(1 - WAIST * WAIST) - (vertical - WAIST) * 0.78;
        double inside = vertical < WAIST
                ? 1 - StrictMath.sqrt(horizontal * horizontal + vertical * vertical)
                : (halfWidth - Math.abs(horizontal)) * 0.8;
        double side = Math.max(-1, Math.min(1, horizontal / halfWidth));
        double gore = StrictMath.sin(StrictMath.asin(side) * 9);
        double band = 0.11 - Math.abs(vertical - 0.3 + 0.08 * side * side - 0.06 * Math.abs(gore));
        int cloth = Paint.mix(colour, otherColour, 0.5 + gore * halfWidth * radius / 9);
        cloth = Paint.mix(cloth, Paint.shade(colour, -0.4), band * radius);
        double light = 0.16 - 0.22 * square(side + 0.4) - 0.14 * square(vertical + 0.35) + 0.08 * Math.abs(gore);
        double creases = 0.06 * Paint.clouds(horizontal * 9, vertical * 16, 64, 2);
        return Paint.withCoverage(Paint.shade(cloth, light + creases - 0.06), inside * radius + 0.5);
    }

    private static int basket(double horizontal, double vertical, double radius) {
        if (vertical < BASKET_TOP) {
            double rope = Math.abs(Math.abs(horizontal) - 0.19 + (vertical - MOUTH) * 0.3);
            return Paint.withCoverage(0x3B2F25, 1 - rope * radius);
        }
        double weave = 0.16 * StrictMath.sin(horizontal * 70) * StrictMath.sin(vertical * 70);
        double inside = Math.min(0.15 - Math.abs(horizontal), BASKET_BOTTOM - vertical);
        return Paint.withCoverage(Paint.shade(0x8A5A2B, weave - 1.5 * horizontal - 0.1), inside * radius + 0.5);
    }

    private static double square(double value) {
        return value * value;
    }
}
