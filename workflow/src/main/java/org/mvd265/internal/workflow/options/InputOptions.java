package org.mvd265.internal.workflow.options;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Stack;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.camera.Geometry;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.clip.ClipSpec;
import org.mvd265.internal.workflow.clip.Clips;
import org.mvd265.internal.workflow.clip.RawDepth;
import org.mvd265.internal.workflow.console.Console;
import org.mvd265.internal.workflow.depth.DepthUnit;
import org.mvd265.internal.workflow.depth.DepthValues;
import org.mvd265.internal.workflow.file.InputNames;
import org.mvd265.internal.workflow.mp4.SceneProjection;
import org.mvd265.internal.workflow.video.Packing;
import org.mvd265.internal.workflow.video.Ratio;
import org.mvd265.internal.workflow.video.RawFormat;
import org.mvd265.internal.workflow.video.Size;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options that describe a clip. */
public final class InputOptions {
    @Option(
            names = "--view",
            arity = "1..2",
            paramLabel = "TEXTURE [DEPTH]",
            hideParamSyntax = true,
            parameterConsumer = ViewConsumer.class,
            description = "One view; repeat it for more. The first is the base. A file is raw 4:2:0, Y4M, numbered"
                    + " images (f%%04d.png), a video that ffmpeg reads, a FIFO, or - for standard input. A lone spatial"
                    + " video or 3D-HEVC file gives all its layers.")
    private List<ClipSpec.ViewFiles> views = new ArrayList<>();

    @Option(names = "--size", paramLabel = "WxH", description = "The picture size of raw files.")
    private @Nullable Size size;

    @Option(
            names = "--fps",
            paramLabel = "RATE",
            description = "Frames per second, such as 25 or 30000/1001. Default: the file's, or else 30.")
    private @Nullable Ratio rate;

    @Option(names = "--frames", paramLabel = "N", description = "How many frames to read. Default: all.")
    private @Nullable Integer frames;

    @Option(names = "--skip", paramLabel = "N", description = "How many frames to leave out at the start.")
    private @Nullable Integer skip;

    @Option(
            names = "--packing",
            paramLabel = "KIND",
            description = "Each picture holds two: side-by-side or top-bottom (left view first), half-side-by-side or"
                    + " half-top-bottom (the same, squeezed), or texture-depth; or none. Default: as a lone file says.")
    private @Nullable Packing packing;

    @Option(
            names = "--projection",
            paramLabel = "KIND",
            converter = ProjectionConverter.class,
            description = "What .mp4 or .mov says of the pictures: rectilinear, equirectangular,"
                    + " half-equirectangular or fisheye. Default: the source's.")
    private @Nullable SceneProjection projection;

    @Option(
            names = "--pixel-format",
            split = ",",
            paramLabel = "TEXTURE[,DEPTH]",
            hideParamSyntax = true,
            description = "The samples of raw files, such as yuv420p10le. Default: as their names say, or yuv420p.")
    private List<RawFormat> pixelFormats = new ArrayList<>();

    @Mixin
    private ColourOptions colour = new ColourOptions();

    @Option(
            names = "--depth-format",
            paramLabel = "LAYOUT",
            description = "The layout of raw depth: 420, 400, 420p16 or 400p16. Default: told from the lengths.")
    private @Nullable RawDepth depthFormat;

    @Option(
            names = "--depth-values",
            paramLabel = "MEANING",
            description = "What depth samples are: distance, disparity, or inverse depth of a bit depth such as 10-bit"
                    + " or from FAR..NEAR. Needed above 8 bits. With it, a lone file is depth.")
    private @Nullable DepthValues depthValues;

    @Option(
            names = "--depth-unit",
            paramLabel = "LENGTH",
            description = "What a distance of 1 is, such as mm, m or 0.2mm. Default: mm, and m for small floats.")
    private @Nullable DepthUnit depthUnit;

    @Option(
            names = "--depth-scale",
            paramLabel = "PIXELS",
            description = "What a disparity of 1 is, such as 1/256 for KITTI. Default: 1.",
            converter = FractionConverter.class)
    private @Nullable Double depthScale;

    @Option(
            names = "--depth-track",
            paramLabel = "N",
            description = "The stream of a video file that is the depth. Default: the only grey one.")
    private @Nullable Integer depthTrack;

    @Option(
            names = "--drop-depth-frames",
            description = "Leave out measured depth that goes with no frame of the texture.")
    private boolean dropsDepthFrames;

    @Option(
            names = "--cameras",
            paramLabel = "FILE",
            description = "HTM's camera file, or a calibration of KITTI, OpenCV, ROS or MPEG immersive video."
                    + " Repeat it for ROS's file of each camera.")
    private List<Path> cameraFiles = new ArrayList<>();

    @Option(
            names = "--camera-numbers",
            split = ",",
            paramLabel = "N",
            description = "Each view's number in the camera file; without one, its place from left to right.")
    private List<Double> cameraNumbers = new ArrayList<>();

    @Option(
            names = "--z-near",
            paramLabel = "Z",
            description = "The distance of depth value 255. Default: the data's, or 1.")
    private @Nullable Double zNear;

    @Option(
            names = "--z-far",
            paramLabel = "Z",
            description = "The distance of depth value 0. Default: the data's, or 100 x near.")
    private @Nullable Double zFar;

    @Option(names = "--focal", paramLabel = "PIXELS", description = "The focal length. Default: the width.")
    private @Nullable Double focalLength;

    @Option(names = "--baseline", paramLabel = "D", description = "The distance between neighbouring cameras.")
    private @Nullable Double baseline;

    /** Whether any view is named. */
    public boolean isGiven() {
        return !views.isEmpty();
    }

    /** Opens the clip that the options describe. */
    public Clip open(Console console) throws IOException {
        return Clips.open(applyTo(new ClipSpec()), console::message);
    }

    /** Overrides what the user gave options for, and returns the specification. */
    public ClipSpec applyTo(ClipSpec spec) {
        spec.views = views.isEmpty() ? spec.views : List.copyOf(views);
        spec.size = size == null ? spec.size : size;
        spec.rate = rate == null ? spec.rate : rate;
        spec.frames = frames == null ? spec.frames : frames;
        spec.firstFrame = skip == null ? spec.firstFrame : skip;
        spec.packing = packing == null ? spec.packing : packing;
        spec.viewsAreStated |= packing != null;
        spec.projection = projection;
        spec.colour = colour.labels();
        spec.depthFormat = depthFormat == null ? spec.depthFormat : depthFormat;
        spec.depthValues = depthValues;
        spec.depthUnit = depthUnit;
        spec.depthScale = depthScale;
        spec.depthTrack = depthTrack;
        spec.dropsDepthFrames = dropsDepthFrames;
        spec.pixelFormats = pixelFormats.isEmpty() ? spec.pixelFormats : List.copyOf(pixelFormats);
        spec.cameraFiles = cameraFiles.isEmpty() ? spec.cameraFiles : List.copyOf(cameraFiles);
        spec.cameraNumbers = cameraNumbers.isEmpty() ? spec.cameraNumbers : List.copyOf(cameraNumbers);
        spec.geometry = new Geometry(zNear, zFar, focalLength, baseline);
        return spec;
    }

    /** Reads the kinds that need nothing but their name. */
    static final class ProjectionConverter implements CommandLine.ITypeConverter<SceneProjection> {
        @Override
        public SceneProjection convert(String text) {
            return switch (text.toLowerCase(Locale.ROOT)) {
                case "rectilinear" -> SceneProjection.RECTILINEAR;
                case "equirectangular" -> SceneProjection.EQUIRECTANGULAR;
                case "half-equirectangular" -> SceneProjection.HALF_EQUIRECTANGULAR;
                case "fisheye" -> SceneProjection.FISHEYE;
                default ->
                    throw new CommandLine.TypeConversionException(
                            "'" + text + "' is not rectilinear, equirectangular, half-equirectangular or fisheye");
            };
        }
    }

    /** Reads a number, or the quotient of two. */
    static final class FractionConverter implements CommandLine.ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            String[] terms = text.split("/", 2);
            try {
                return Double.parseDouble(terms[0]) / (terms.length == 1 ? 1 : Double.parseDouble(terms[1]));
            } catch (NumberFormatException e) {
                throw new CommandLine.TypeConversionException("'" + text + "' is not a number such as 0.25 or 1/256");
            }
        }
    }

    /** Keeps each texture with its depth, where a plain list of paths would run the views together. */
    static final class ViewConsumer implements CommandLine.IParameterConsumer {
        @Override
        public void consumeParameters(Stack<String> arguments, ArgSpec option, CommandSpec command) {
            if (arguments.isEmpty()
                    || command.optionsMap().containsKey(arguments.peek().split("=", 2)[0])) {
                throw new ParameterException(command.commandLine(), "--view needs a file");
            }
            List<ClipSpec.ViewFiles> views = new ArrayList<>(option.<List<ClipSpec.ViewFiles>>getValue());
            Path texture = InputNames.toPath(arguments.pop());
            boolean depth = !arguments.isEmpty() && !arguments.peek().matches("(?s)-.+");
            views.add(new ClipSpec.ViewFiles(texture, depth ? InputNames.toPath(arguments.pop()) : null));
            option.setValue(views);
        }
    }
}
