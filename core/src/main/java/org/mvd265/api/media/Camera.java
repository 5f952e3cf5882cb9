package org.mvd265.api.media;

/**
 * One camera of a rectified horizontal rig, at one instant.
 *
 * @param focalLength in luma samples
 * @param position along the rig, in the unit of {@code zNear} and {@code zFar}
 * @param principalPoint its horizontal coordinate in luma samples (a camera file's CShift)
 * @param zNear the distance that depth value 255 stands for
 * @param zFar the distance that depth value 0 stands for
 */
public record Camera(double focalLength, double position, double principalPoint, double zNear, double zFar) {}
