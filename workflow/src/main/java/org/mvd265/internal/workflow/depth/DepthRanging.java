package org.mvd265.internal.workflow.depth;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.DepthRepresentation;
import org.mvd265.api.media.DepthRepresentation.Quantity;
import org.mvd265.internal.workflow.camera.Geometry;
import org.mvd265.internal.workflow.file.InputException;

/**
 * Settles what the 256 levels stand for, from what the user has said and what the data holds.
 *
 * @param name of the depth source, for messages
 * @param survey null if the depth cannot be read ahead
 * @param wholeNumbers whether the samples are integers
 */
public record DepthRanging(String name, @Nullable DepthSurvey survey, boolean wholeNumbers) {
    /** With more of the samples beyond the range, it is taken for a mistake, such as metres for millimetres. */
    private static final double MOST_CLIPPED = 0.9;

    /** Floats that are all above this are no metres. */
    private static final float LEAST_MILLIMETRES = 100;

    private static final int LEVELS = 255;

    /** What the user has left null comes from the data. */
    public DepthRepresentation distances(@Nullable Double zNear, @Nullable Double zFar, @Nullable DepthUnit unit)
            throws InputException {
        double near = zNear != null ? zNear : data("--z-near and --z-far").leastBesideStrays();
        double far =
                zFar != null ? zFar : farEnd(near, data("--z-near and --z-far").largest());
        if (!(near > 0 && far > 0 && far != near && Double.isFinite(near + far))
                || (far < near && (zNear == null || zFar == null))) {
            throw new InputException(
                    name, "--z-near (" + near + ") must be above 0, and --z-far (" + far + ") above that");
        }
        boolean large = survey != null && !survey.isEmpty() && survey.leastBesideStrays() >= LEAST_MILLIMETRES;
        DepthUnit usual = wholeNumbers || large ? DepthUnit.MILLIMETRE : DepthUnit.METRE;
        double metres = Objects.requireNonNullElse(unit, usual).metres();
        return new DepthRepresentation(Quantity.DISTANCE, near, far, metres, wholeNumbers, hasHoles());
    }

    /** Level 0 lies one step beyond the largest distance if it marks holes, as far as infinity leaves room. */
    private float farEnd(double near, double largest) {
        if (largest <= near) {
            return (float) (2 * near);
        }
        double beyond = 1 / largest - (1 / near - 1 / largest) / (LEVELS - 1);
        return (float) (hasHoles() && beyond * largest > 1e-3 ? 1 / beyond : largest);
    }

    /** {@code pixels} is what a sample of 1 stands for. Some networks give all disparities a minus sign. */
    public DepthRepresentation disparities(DepthValues.Disparity stated, double pixels) throws InputException {
        if (stated.near() != null && stated.far() != null) {
            return new DepthRepresentation(
                    Quantity.DISPARITY, stated.near(), stated.far(), pixels, wholeNumbers, hasHoles());
        }
        DepthSurvey data = data("--depth-values disparity:FAR..NEAR");
        boolean negated = data.endBesideStrays(true) < 0;
        float near = data.endBesideStrays(!negated);
        float farthest = data.endBesideStrays(negated);
        float far = farthest == near ? 0 : farthest - (hasHoles() ? (near - farthest) / (LEVELS - 1) : 0);
        return new DepthRepresentation(Quantity.DISPARITY, near, far, pixels, wholeNumbers, hasHoles());
    }

    /** Cameras that see these disparities between neighbours. {@code places} count baselines from the left. */
    public static List<Camera> camerasFor(DepthRepresentation depth, Geometry stated, int width, List<Double> places) {
        double focal = Objects.requireNonNullElse(stated.focalLength(), (double) width);
        double baseline = Objects.requireNonNullElse(stated.baseline(), 1.0);
        double toPixels = depth.unit() * Math.signum(depth.near() - depth.far());
        // A disparity of 0 or less has no distance, unless the principal points lie apart.
        double shift = Math.max(0, 1 - depth.far() * toPixels);
        double zNear = focal * baseline / (depth.near() * toPixels + shift);
        double zFar = focal * baseline / (depth.far() * toPixels + shift);
        if (!(focal > 0 && baseline > 0 && Double.isFinite(zFar))) {
            throw new IllegalArgumentException("--focal and --baseline must be above 0");
        }
        return places.stream()
                .map(place -> new Camera(focal, place * baseline, width / 2.0 + place * shift, zNear, zFar))
                .toList();
    }

    /** Says what the levels stand for and how well they fit the data. Refuses a range that misses it. */
    public void report(DepthRepresentation depth, Consumer<String> notes) throws InputException {
        String unit = DepthUnit.nameOf(depth);
        int farthest = depth.holes() ? 1 : 0;
        String levels = "the levels span " + DepthUnit.figure(depth.value(LEVELS)) + " to "
                + DepthUnit.figure(depth.value(farthest)) + " " + unit + ", in steps of " + step(depth, LEVELS - 1)
                + (depth.quantity() == Quantity.DISTANCE ? " to " + step(depth, farthest) : "");
        if (survey == null || survey.isEmpty()) {
            notes.accept(name + ": " + levels);
            return;
        }
        checkOverlap(depth);
        String kind = depth.quantity() == Quantity.DISTANCE ? "distances" : "disparities";
        notes.accept(name + ": " + kind + " from " + survey.range() + " " + unit + ", with "
                + (depth.holes() ? DepthErrors.percent(survey.holes()) : "no") + " holes; " + levels);
        List<Float> values = survey.quantiles();
        double clipped = clippedShare(depth, values);
        int usual = Math.abs(depth.level(values.get(1)) - depth.level(values.get(DepthSurvey.PARTS - 1)));
        if (clipped > 0) {
            notes.accept(name + ": " + (clipped * DepthSurvey.PARTS < 2 ? "" : "about ") + DepthErrors.percent(clipped)
                    + " of the samples lie beyond that range, and are clipped in the 8-bit levels");
        } else if (usual > 0 && usual < LEVELS / 4) {
            notes.accept(name + ": nearly all samples lie from " + DepthUnit.figure(values.get(1)) + " to "
                    + DepthUnit.figure(values.get(DepthSurvey.PARTS - 1)) + ", within " + usual
                    + " levels; stating that range would give finer steps");
        }
    }

    /** Refuses a range that nearly all of the data lies beyond. */
    public void checkOverlap(DepthRepresentation depth) throws InputException {
        if (survey != null && !survey.isEmpty() && clippedShare(depth, survey.quantiles()) > MOST_CLIPPED) {
            throw new InputException(
                    name,
                    "its samples are from " + survey.range() + ", but the range is given as "
                            + DepthUnit.figure(depth.near()) + " to " + DepthUnit.figure(depth.far())
                            + "; give it in the samples' unit, or leave it out");
        }
    }

    private static double clippedShare(DepthRepresentation depth, List<Float> values) {
        return (double) values.stream().filter(value -> isClipped(depth, value)).count() / values.size();
    }

    /** Whether a value lies beyond the range, by more than the rounding of floats. */
    static boolean isClipped(DepthRepresentation depth, double value) {
        double slack = 1e-6 * Math.abs(value);
        return value < Math.min(depth.near(), depth.far()) - slack
                || value > Math.max(depth.near(), depth.far()) + slack;
    }

    private static String step(DepthRepresentation depth, int level) {
        double step = Math.abs(depth.value(level) - depth.value(level + 1));
        return DepthUnit.figure(
                BigDecimal.valueOf(step).round(new MathContext(2)).doubleValue());
    }

    private boolean hasHoles() {
        return survey == null || survey.holes() > 0;
    }

    private DepthSurvey data(String options) throws InputException {
        if (survey == null || survey.isEmpty()) {
            String reason = survey == null ? "a pipe cannot be read ahead for its range" : "holds nothing but holes";
            throw new InputException(name, reason + "; give " + options + ", in the unit of the samples");
        }
        return survey;
    }
}
