package org.mvd265.internal.workflow.camera;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.video.Size;

/** Cameras that may stand and look anywhere. Those that are used have to be rectified and in a row. */
public final class Calibration implements CameraSet {
    /** What rectification leaves in published rigs. */
    private static final double MOST_DEGREES = 0.2;

    private static final double MOST_ROWS = 1;
    private static final double MOST_ZOOM = 0.002;
    /** Of the distance along the row. */
    private static final double MOST_ASIDE = 0.05;
    /** Rounding a scaled size moves its aspect by less. */
    private static final double LIKE_SHAPES = 0.01;

    private final Path file;
    private final Map<Double, Pinhole> cameras = new TreeMap<>();
    private boolean inMetres = true;

    /** Messages name the file. */
    Calibration(Path file) {
        this.file = file;
    }

    void add(Object source, int number, Pinhole camera, boolean metres) throws InputException {
        if (cameras.put((double) number, camera) != null) {
            throw new InputException(source, "camera " + number + " is given twice");
        }
        inMetres &= metres;
    }

    @Override
    public List<Double> numbers() {
        return List.copyOf(cameras.keySet());
    }

    /** The cameras of the given numbers, for pictures of a size. The first stands at 0. */
    public CameraRow select(List<Double> numbers, Size pictures) throws InputException {
        Pinhole base = find(numbers.get(0));
        List<CameraRow.Place> places = new ArrayList<>();
        for (double number : numbers) {
            Pinhole camera = find(number);
            String fault = places.isEmpty() ? null : fault(base, camera);
            if (fault != null) {
                throw new InputException(
                        file,
                        "cameras " + CameraFile.show(numbers.get(0)) + " and " + CameraFile.show(number)
                                + " are not rectified and in a row: " + fault);
            }
            places.add(new CameraRow.Place(
                    base.pose().see(camera.pose()).x(), camera.lens().centreX(), camera.range()));
        }
        CameraRow row = new CameraRow(base.lens().focalX(), places, inMetres);
        return row.zoomed(zoom(base.size(), pictures, row));
    }

    private Pinhole find(double number) throws InputException {
        Pinhole camera = cameras.get(number + 0.0);
        if (camera == null) {
            String others =
                    cameras.keySet().stream().limit(20).map(CameraFile::show).collect(Collectors.joining(", "));
            throw new InputException(file, "has no camera " + CameraFile.show(number) + "; it has " + others);
        }
        return camera;
    }

    private static @Nullable String fault(Pinhole base, Pinhole other) {
        double degrees = base.pose().degreesFrom(other.pose());
        Pinhole.Triple offset = base.pose().see(other.pose());
        Pinhole.Lens lens = other.lens();
        double zoom = Math.max(
                Math.abs(lens.focalX() / base.lens().focalX() - 1),
                Math.abs(lens.focalY() / base.lens().focalY() - 1));
        if (degrees > MOST_DEGREES) {
            return String.format(Locale.ROOT, "they are turned %.1f degrees apart", degrees);
        }
        if (zoom > MOST_ZOOM) {
            return "their focal lengths differ";
        }
        if (Math.abs(lens.centreY() - base.lens().centreY()) > MOST_ROWS) {
            return "their principal points lie in different rows";
        }
        if (Math.max(Math.abs(offset.y()), Math.abs(offset.z())) > MOST_ASIDE * Math.abs(offset.x())) {
            return "one stands " + (Math.abs(offset.y()) > Math.abs(offset.z()) ? "above" : "ahead of") + " the other";
        }
        return offset.x() == 0 ? "they stand in one place" : null;
    }

    /** Pictures of the same shape were scaled. Others may have been cropped or scaled, which nothing tells. */
    private double zoom(@Nullable Size stated, Size pictures, CameraRow row) throws InputException {
        if (stated == null) {
            return 1;
        }
        double zoom = (double) pictures.width() / stated.width();
        if (!(Math.abs(zoom * stated.height() - pictures.height()) <= Math.max(1, LIKE_SHAPES * pictures.height()))) {
            throw new InputException(
                    file,
                    "is for pictures of " + stated + ", not " + pictures + "; if they were only cropped, give --focal "
                            + (float) row.focalLength()
                            + (row.baseline() == null
                                    ? ""
                                    : " and --baseline " + row.baseline().floatValue() + ", in the unit of depth,")
                            + " in its place");
        }
        return zoom;
    }
}
