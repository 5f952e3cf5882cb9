package org.mvd265.internal.workflow.camera;

import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.video.Size;

/**
 * One camera of a calibration.
 *
 * @param size of the pictures that the lens is stated for, if that is known
 * @param range what its depth levels stand for, as far as that is known
 */
record Pinhole(Lens lens, Pose pose, @Nullable Size size, Geometry range) {
    /** In pixels. */
    record Lens(double focalX, double focalY, double centreX, double centreY) {}

    /** Where it stands, and its own axes, in the calibration's space. */
    record Pose(Triple position, Triple right, Triple down, Triple forward) {
        /** Another's position, along this one's axes. */
        Triple see(Pose other) {
            Triple offset = new Triple(
                    other.position.x - position.x, other.position.y - position.y, other.position.z - position.z);
            return new Triple(offset.dot(right), offset.dot(down), offset.dot(forward));
        }

        double degreesFrom(Pose other) {
            double cosine = (right.dot(other.right) + down.dot(other.down) + forward.dot(other.forward) - 1) / 2;
            return Math.toDegrees(StrictMath.acos(Math.max(-1, Math.min(1, cosine))));
        }
    }

    record Triple(double x, double y, double z) {
        double dot(Triple other) {
            return x * other.x + y * other.y + z * other.z;
        }
    }

    /** From the 3x4 matrix that projects into a rectified picture. */
    static Pinhole ofProjection(NamedValues values, String name, @Nullable Size size) throws InputException {
        double[] p = values.numbers(name, 12);
        if (!(p[0] > 0 && p[5] > 0) || p[1] != 0 || p[4] != 0 || p[8] != 0 || p[9] != 0 || p[10] != 1) {
            throw new InputException(
                    values.file,
                    name + " is not the projection of a rectified camera, which is fx 0 cx Tx, 0 fy cy Ty, 0 0 1 Tz");
        }
        Triple position = new Triple((p[2] * p[11] - p[3]) / p[0], (p[6] * p[11] - p[7]) / p[5], -p[11]);
        Pose pose = new Pose(position, new Triple(1, 0, 0), new Triple(0, 1, 0), new Triple(0, 0, 1));
        return new Pinhole(new Lens(p[0], p[5], p[2], p[6]), pose, size, Geometry.UNSTATED);
    }
}
