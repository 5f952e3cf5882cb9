package org.mvd265.internal.workflow.clip;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.camera.Geometry;
import org.mvd265.internal.workflow.depth.DepthSurvey;
import org.mvd265.internal.workflow.depth.DepthUnit;
import org.mvd265.internal.workflow.depth.DepthValues;
import org.mvd265.internal.workflow.file.Limits;
import org.mvd265.internal.workflow.file.Outputs;
import org.mvd265.internal.workflow.file.Storage;
import org.mvd265.internal.workflow.mp4.SceneProjection;
import org.mvd265.internal.workflow.video.ColourLabels;
import org.mvd265.internal.workflow.video.Packing;
import org.mvd265.internal.workflow.video.Ratio;
import org.mvd265.internal.workflow.video.RawFormat;
import org.mvd265.internal.workflow.video.Size;
import org.mvd265.internal.workflow.video.Y4mIndexes;

/** What the user has said about a clip. A null is something left unsaid. */
public final class ClipSpec implements Cloneable {
    /** The sources of one view, or of two that are packed. */
    public record ViewFiles(Path texture, @Nullable Path depth) {}

    public Storage storage = Storage.LOCAL;
    public Y4mIndexes y4mIndexes = new Y4mIndexes();
    public List<ViewFiles> views = List.of();
    public Packing packing = Packing.NONE;
    /** Whether the packing holds whatever a file says of its views. */
    public boolean viewsAreStated;

    public @Nullable SceneProjection projection;

    public ColourLabels colour = ColourLabels.NONE;

    /** The size of a source picture, which raw files need. */
    public @Nullable Size size;

    public @Nullable Ratio rate;
    public int firstFrame;
    public @Nullable Integer frames;
    public @Nullable RawDepth depthFormat;
    public @Nullable DepthValues depthValues;
    public @Nullable DepthUnit depthUnit;

    /** The pixels of disparity that a sample of 1 stands for. */
    public @Nullable Double depthScale;

    public @Nullable Integer depthTrack;
    /** Whether frames of measured depth may be left out where no texture goes with them. */
    public boolean dropsDepthFrames;

    /** Of raw textures, and perhaps then of raw depth. */
    public List<RawFormat> pixelFormats = List.of();

    /** Not the user's word, but what an earlier reader of the whole clip found. */
    public @Nullable DepthSurvey depthSurvey;

    /** HTM's, or those of a calibration. */
    public List<Path> cameraFiles = List.of();

    /** Each view's number in the camera file; without a file, its place in the rig. */
    public List<Double> cameraNumbers = List.of();

    public Geometry geometry = Geometry.UNSTATED;

    public int viewCount() {
        return views.size() * packing.views();
    }

    public boolean hasDepth() {
        return isDepthAlone()
                || packing == Packing.TEXTURE_DEPTH
                || views.stream().anyMatch(view -> view.depth != null);
    }

    /** Whether the one file is depth, for which a blank texture is made up. */
    boolean isDepthAlone() {
        return depthValues != null && views.size() == 1 && views.get(0).depth == null && packing == Packing.NONE;
    }

    /** Whether it is left to a lone file to say how many views it holds. */
    boolean mayHoldMoreViews() {
        return views.size() == 1 && packing == Packing.NONE && !viewsAreStated && !isDepthAlone();
    }

    /** Whether it says anything but the files, the rate and the part to read. */
    boolean describesViews() {
        return viewsAreStated
                || packing != Packing.NONE
                || size != null
                || !pixelFormats.isEmpty()
                || hasDepthOption()
                || !cameraFiles.isEmpty()
                || !cameraNumbers.isEmpty()
                || !geometry.equals(Geometry.UNSTATED);
    }

    private boolean hasDepthOption() {
        return Stream.of(depthFormat, depthValues, depthUnit, depthScale, depthTrack)
                        .anyMatch(Objects::nonNull)
                || dropsDepthFrames
                || pixelFormats.size() > 1;
    }

    /** The same clip without its first {@code count} frames. */
    ClipSpec after(int count) {
        ClipSpec rest = copy();
        rest.firstFrame += count;
        rest.frames = frames == null ? null : frames - count;
        return rest;
    }

    public ClipSpec copy() {
        try {
            return (ClipSpec) super.clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    /** Refuses what cannot be right whatever the files hold. */
    public void check() {
        require(!views.isEmpty(), "there is no input: give --view TEXTURE [DEPTH]");
        require(viewCount() <= Limits.MAX_VIEWS, viewCount() + " views are beyond the limit of " + Limits.MAX_VIEWS);
        long depths = views.stream().filter(view -> view.depth != null).count();
        require(depths == 0 || packing != Packing.TEXTURE_DEPTH, "--packing texture-depth takes one file per --view");
        require(hasDepth() || !hasDepthOption(), "a depth option is given, but no depth");
        checkDepth();
        require(firstFrame >= 0 && firstFrame < Limits.MAX_FRAMES, "--skip must be from 0 to " + Limits.MAX_FRAMES);
        require(
                frames == null || (frames > 0 && frames <= Limits.MAX_FRAMES),
                "--frames must be from 1 to " + Limits.MAX_FRAMES);
        long standard = views.stream()
                .flatMap(view -> Stream.of(view.texture, view.depth))
                .filter(Outputs.STANDARD::equals)
                .count();
        require(standard <= 1, "only one input can be standard input; use FIFOs for the others");
        checkCameras();
    }

    private void checkDepth() {
        boolean disparity = depthValues instanceof DepthValues.Disparity;
        require(
                depthScale == null || disparity,
                "--depth-scale needs --depth-values disparity; --depth-unit names the unit of distances");
        require(depthScale == null || (depthScale > 0 && Double.isFinite(depthScale)), "--depth-scale must be above 0");
        require(
                depthUnit == null || depthValues instanceof DepthValues.Distance,
                "--depth-unit needs --depth-values distance");
        require(
                !disparity || (geometry.zNear() == null && geometry.zFar() == null),
                "--depth-values disparity needs no --z-near or --z-far; disparity:FAR..NEAR states its range");
        require(pixelFormats.size() <= 2, "--pixel-format takes the format of textures, and perhaps that of depth");
        require(
                pixelFormats.size() < 2 || depthFormat == null,
                "--pixel-format and --depth-format both state the format of depth");
    }

    private void checkCameras() {
        require(
                cameraNumbers.isEmpty() || cameraNumbers.size() == viewCount() || mayHoldMoreViews(),
                "--camera-numbers has " + cameraNumbers.size() + " numbers for " + viewCount() + " views");
        require(Set.copyOf(cameraNumbers).size() == cameraNumbers.size(), "--camera-numbers names a camera twice");
        require(cameraNumbers.stream().allMatch(Double::isFinite), "--camera-numbers must be numbers");
        if (!cameraFiles.isEmpty()) {
            require(geometry.focalLength() == null, "--cameras cannot be combined with --focal");
            return;
        }
        require(
                !hasDepth()
                        || viewCount() == 1
                        || geometry.baseline() != null
                        || depthValues instanceof DepthValues.Disparity,
                "several views with depth need their geometry: give --cameras, or --baseline,"
                        + " or --depth-values disparity");
    }

    /** Without a camera file: each view's place in baselines. */
    List<Double> places() {
        return cameraNumbers.isEmpty()
                ? IntStream.range(0, viewCount()).asDoubleStream().boxed().toList()
                : cameraNumbers;
    }

    static void require(boolean condition, String problem) {
        if (!condition) {
            throw new IllegalArgumentException(problem);
        }
    }
}
