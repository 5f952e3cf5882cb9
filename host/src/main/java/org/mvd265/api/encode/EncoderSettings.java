package org.mvd265.api.encode;

import static org.mvd265.api.encode.EncoderOption.choice;
import static org.mvd265.api.encode.EncoderOption.flag;
import static org.mvd265.api.encode.EncoderOption.whole;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.DepthRepresentation;
import org.mvd265.api.media.HdrDescription;
import org.mvd265.api.rule.DecisionRule;

/** What to encode and how. Immutable; the builder's methods say what each value means. */
public final class EncoderSettings {
    // These come from the input, the machine or a program, so users give them under other names or not at all.
    private static final EncoderOption<Integer> WIDTH = whole("width", 2, 8192);
    private static final EncoderOption<Integer> HEIGHT = whole("height", 2, 8192);
    private static final EncoderOption<Integer> FRAME_RATE_NUMERATOR =
            whole("frame rate numerator", 1, Integer.MAX_VALUE, 30);
    private static final EncoderOption<Integer> FRAME_RATE_DENOMINATOR =
            whole("frame rate denominator", 1, Integer.MAX_VALUE, 1);
    private static final EncoderOption<Integer> SAMPLE_ASPECT_WIDTH = whole("sample aspect width", 0, 65535, 0);
    private static final EncoderOption<Integer> SAMPLE_ASPECT_HEIGHT = whole("sample aspect height", 0, 65535, 0);
    private static final EncoderOption<Integer> VIEWS = whole("number of views", 1, 16, 1);
    private static final EncoderOption<Integer> COLOUR_MATRIX = whole("colour matrix", 1, 14, 2);
    private static final EncoderOption<Integer> COLOUR_PRIMARIES = whole("colour primaries", 1, 22, 2);
    private static final EncoderOption<Integer> TRANSFER_CHARACTERISTICS = whole("transfer characteristics", 1, 18, 2);
    private static final EncoderOption<Integer> CHROMA_LOCATION = whole("chroma location", 0, 5, 0);
    private static final EncoderOption<Integer> MAX_DEPTH_ERROR = whole("maximum depth error", -1, 255, -1);
    private static final EncoderOption<Integer> PART_FRAMES = whole("frames of a part", 0, Integer.MAX_VALUE, 0);
    private static final EncoderOption<Integer> DEVICE = whole("device", -1, Integer.MAX_VALUE, -1);
    private static final EncoderOption<Integer> THREADS =
            whole("number of threads", 1, 1024, Runtime.getRuntime().availableProcessors());
    private static final EncoderOption<Boolean> MOVING_CAMERAS = flag("moving cameras", false);
    private static final EncoderOption<Boolean> FULL_RANGE = flag("full range", false);
    private static final EncoderOption<Boolean> INTERLACED_SOURCE = flag("interlaced source", false);
    private static final EncoderOption<Boolean> PICTURE_HASH = flag("picture hash", false);
    private static final EncoderOption<Boolean> RECONSTRUCTION = flag("reconstruction", false);
    private static final EncoderOption<StreamFormat> FORMAT = choice("format", StreamFormat.HEVC_3D);
    private static final EncoderOption<Backend> BACKEND = choice("back end", Backend.AUTO);
    private static final EncoderOption<DepthTolerance> DEPTH_TOLERANCE =
            new EncoderOption<>("depth tolerance", DepthTolerance.class, null);
    private static final EncoderOption<DepthRepresentation> DEPTH_REPRESENTATION =
            new EncoderOption<>("depth representation", DepthRepresentation.class, null);
    private static final Set<EncoderOption<?>> NO_EFFECT_ON_BYTES = Set.of(BACKEND, DEVICE, THREADS, RECONSTRUCTION);

    private final Map<EncoderOption<?>, Object> values;
    private final List<Double> firstPass;
    private final List<DecisionRule> ownRules;

    private EncoderSettings(Builder builder) {
        values = Map.copyOf(builder.values);
        firstPass = builder.firstPass;
        ownRules = builder.ownRules;
    }

    /** Starts from the defaults, for pictures of this size in luma samples. */
    public static Builder builder(int width, int height) {
        return new Builder().set(WIDTH, width).set(HEIGHT, height);
    }

    public Builder toBuilder() {
        Builder builder = new Builder().firstPass(firstPass);
        builder.values.putAll(values);
        builder.ownRules = ownRules;
        return builder;
    }

    /** The value that was set, if one was. */
    public <T> Optional<T> stated(EncoderOption<T> option) {
        return Optional.ofNullable(option.type().cast(values.get(option)));
    }

    /** Whether a tool was switched on or off. Empty leaves it to the preset. */
    public Optional<Boolean> stated(EncoderTool tool) {
        return stated(tool.option);
    }

    /** The same of a rule. */
    public Optional<Boolean> stated(PublishedRule rule) {
        return stated(rule.option);
    }

    /** The value of an option that has a default. */
    public <T> T get(EncoderOption<T> option) {
        Object value = values.getOrDefault(option, option.byDefault());
        return option.type().cast(Objects.requireNonNull(value, option.name()));
    }

    /** All that shapes the stream and is not at its default. Kept chunks and studies are marked with this text. */
    @Override
    public String toString() {
        return values.entrySet().stream()
                .filter(entry -> !NO_EFFECT_ON_BYTES.contains(entry.getKey()))
                .filter(entry -> !entry.getValue().equals(entry.getKey().byDefault()))
                .map(entry -> entry.getKey() + "=" + entry.getValue())
                .sorted()
                .collect(Collectors.joining(", ", "", ", first pass=" + firstPass + ", own rules=" + ownRules));
    }

    public int width() {
        return get(WIDTH);
    }

    public int height() {
        return get(HEIGHT);
    }

    public int frameRateNumerator() {
        return get(FRAME_RATE_NUMERATOR);
    }

    public int frameRateDenominator() {
        return get(FRAME_RATE_DENOMINATOR);
    }

    public int sampleAspectWidth() {
        return get(SAMPLE_ASPECT_WIDTH);
    }

    public int sampleAspectHeight() {
        return get(SAMPLE_ASPECT_HEIGHT);
    }

    public int views() {
        return get(VIEWS);
    }

    public StreamFormat format() {
        return get(FORMAT);
    }

    public boolean movingCameras() {
        return get(MOVING_CAMERAS);
    }

    public int bitDepth() {
        return get(EncoderOptions.BIT_DEPTH);
    }

    public HdrDescription hdr() {
        return new HdrDescription(
                stated(EncoderOptions.MASTER_DISPLAY).orElse(null),
                stated(EncoderOptions.MAX_CLL).orElse(null),
                stated(EncoderOptions.AMBIENT_VIEWING).orElse(null));
    }

    public boolean fullRange() {
        return get(FULL_RANGE);
    }

    public int colourMatrix() {
        return get(COLOUR_MATRIX);
    }

    public int colourPrimaries() {
        return get(COLOUR_PRIMARIES);
    }

    public int transferCharacteristics() {
        return get(TRANSFER_CHARACTERISTICS);
    }

    public int chromaLocation() {
        return get(CHROMA_LOCATION);
    }

    public boolean interlacedSource() {
        return get(INTERLACED_SOURCE);
    }

    public int qp() {
        return get(EncoderOptions.QP);
    }

    public int depthQp() {
        return stated(EncoderOptions.DEPTH_QP).orElse(DepthDefaults.pairedDepthQp(qp()));
    }

    public int maxDepthError() {
        return get(MAX_DEPTH_ERROR);
    }

    /** The bound that the stream's measurements keep, stated or by default. Empty if it carries none. */
    public Optional<DepthTolerance> depthTolerance() {
        return stated(DEPTH_TOLERANCE)
                .or(() -> DepthDefaults.tolerance(
                        this, stated(EncoderOptions.DEPTH_QP).isPresent()));
    }

    public Optional<DepthRepresentation> depthRepresentation() {
        return stated(DEPTH_REPRESENTATION);
    }

    public Preset preset() {
        return get(EncoderOptions.PRESET);
    }

    public Structure structure() {
        return get(EncoderOptions.STRUCTURE);
    }

    public int intraPeriod() {
        return get(EncoderOptions.INTRA_PERIOD);
    }

    public Backend backend() {
        return get(BACKEND);
    }

    public int device() {
        return get(DEVICE);
    }

    public int threads() {
        return get(THREADS);
    }

    public boolean pictureHash() {
        return get(PICTURE_HASH);
    }

    public boolean reconstruction() {
        return get(RECONSTRUCTION);
    }

    public int bitrate() {
        return get(EncoderOptions.BITRATE);
    }

    public int maxBitrate() {
        return get(EncoderOptions.MAX_BITRATE);
    }

    public int bufferSize() {
        return stated(EncoderOptions.BUFFER_SIZE).orElse(maxBitrate());
    }

    public int partFrames() {
        return get(PART_FRAMES);
    }

    public List<Double> firstPass() {
        return firstPass;
    }

    public List<DecisionRule> ownRules() {
        return ownRules;
    }

    /** Collects settings. */
    public static final class Builder {
        private final Map<EncoderOption<?>, Object> values = new LinkedHashMap<>();
        private List<Double> firstPass = List.of();
        private List<DecisionRule> ownRules = List.of();

        private Builder() {}

        /** Frames a second, as a fraction; 30 unless set. */
        public Builder frameRate(int numerator, int denominator) {
            return set(FRAME_RATE_NUMERATOR, numerator).set(FRAME_RATE_DENOMINATOR, denominator);
        }

        /** The shape of a sample; 0:0, the default, leaves it unstated. */
        public Builder sampleAspect(int horizontal, int vertical) {
            return set(SAMPLE_ASPECT_WIDTH, horizontal).set(SAMPLE_ASPECT_HEIGHT, vertical);
        }

        /** How many views each access unit has. */
        public Builder views(int value) {
            return set(VIEWS, value);
        }

        /** The kind of stream; 3D-HEVC unless set. */
        public Builder format(StreamFormat value) {
            return set(FORMAT, value);
        }

        /** Whether cameras may change from one access unit to the next, which costs a few bytes a picture. */
        public Builder movingCameras(boolean value) {
            return set(MOVING_CAMERAS, value);
        }

        /** The bits of a sample of texture, in frames and in the stream: 8, the default, or in MV-HEVC 10. */
        public Builder bitDepth(int value) {
            return set(EncoderOptions.BIT_DEPTH, value);
        }

        /** HDR's static metadata, which each random access point then carries. */
        public Builder hdr(HdrDescription value) {
            return set(EncoderOptions.MASTER_DISPLAY, value.masteringDisplay())
                    .set(EncoderOptions.MAX_CLL, value.contentLight())
                    .set(EncoderOptions.AMBIENT_VIEWING, value.ambientViewing());
        }

        /** Whether texture uses all values rather than video range. It is signalled, never converted. */
        public Builder fullRange(boolean value) {
            return set(FULL_RANGE, value);
        }

        /** The standard's matrix_coeffs, such as 1 for BT.709; 2, the default, leaves it unstated. Only signalled. */
        public Builder colourMatrix(int value) {
            return set(COLOUR_MATRIX, value);
        }

        /** The standard's colour_primaries, such as 9 for BT.2020; 2, the default, leaves them unstated. */
        public Builder colourPrimaries(int value) {
            return set(COLOUR_PRIMARIES, value);
        }

        /** The standard's transfer_characteristics, such as 16 for PQ; 2, the default, leaves them unstated. */
        public Builder transferCharacteristics(int value) {
            return set(TRANSFER_CHARACTERISTICS, value);
        }

        /** The standard's chroma_sample_loc_type, such as 2 for top left; 0, the default, is left. Only signalled. */
        public Builder chromaLocation(int value) {
            return set(CHROMA_LOCATION, value);
        }

        /** Whether each frame holds two fields. It is signalled, and they are coded as frames all the same. */
        public Builder interlacedSource(boolean value) {
            return set(INTERLACED_SOURCE, value);
        }

        /** The quality of texture, from 0 (best) to 51. Pictures and blocks are coded above and below it. */
        public Builder qp(int value) {
            return set(EncoderOptions.QP, value);
        }

        /** The quality of depth; unless set, or if -1, the common test conditions' pairing for the texture QP. */
        public Builder depthQp(int value) {
            return set(EncoderOptions.DEPTH_QP, value == -1 ? null : value);
        }

        /**
         * Keeps every depth sample within so many levels, and level 0, which marks holes, exactly where it is. 0 is
         * lossless: of the measurements if there is a depth representation, else of the levels. -1, the default, sets
         * no bound. It excludes a depth QP and rate control.
         */
        public Builder maxDepthError(int levels) {
            return set(MAX_DEPTH_ERROR, levels).set(DEPTH_TOLERANCE, null);
        }

        /** Keeps measurements within a bound. It excludes rate control; a depth QP is that of the 8-bit layer. */
        public Builder maxDepthError(DepthTolerance tolerance) {
            return set(MAX_DEPTH_ERROR, null).set(DEPTH_TOLERANCE, tolerance);
        }

        /**
         * What the depth levels stand for, which the stream then carries. So it does the frames' measurements,
         * within 1% or an eighth of a pixel, unless a depth QP or rate control is set. Where cameras move, or the base
         * view's has this range of distances, each view's range is its own camera's.
         */
        public Builder depthRepresentation(DepthRepresentation value) {
            return set(DEPTH_REPRESENTATION, value);
        }

        /** How hard to search. */
        public Builder preset(Preset value) {
            return set(EncoderOptions.PRESET, value);
        }

        /** The prediction structure. */
        public Builder structure(Structure value) {
            return set(EncoderOptions.STRUCTURE, value);
        }

        /** The longest distance between random access points, in frames; 0 for the first alone. */
        public Builder intraPeriod(int value) {
            return set(EncoderOptions.INTRA_PERIOD, value);
        }

        /** Where the kernels run. */
        public Builder backend(Backend value) {
            return set(BACKEND, value);
        }

        /** The index of the OpenCL device; -1 lets the back end choose. */
        public Builder device(int value) {
            return set(DEVICE, value);
        }

        /** How many threads code; one per processor unless set. */
        public Builder threads(int value) {
            return set(THREADS, value);
        }

        /** Whether each picture carries an MD5 hash that decoders can check. */
        public Builder pictureHash(boolean value) {
            return set(PICTURE_HASH, value);
        }

        /** Whether the listener receives reconstructed pictures. */
        public Builder reconstruction(boolean value) {
            return set(RECONSTRUCTION, value);
        }

        /** The mean rate of all layers together, in kbit/s; 0, the default, keeps to the QP instead. */
        public Builder bitrate(int kilobitsPerSecond) {
            return set(EncoderOptions.BITRATE, kilobitsPerSecond);
        }

        /** Keeps the stream playable through a buffer that fills at a rate; 0 for both, the default, sets no limit. */
        public Builder maxBitrate(int kilobitsPerSecond, int bufferKilobits) {
            return set(EncoderOptions.MAX_BITRATE, kilobitsPerSecond).set(EncoderOptions.BUFFER_SIZE, bufferKilobits);
        }

        /** For one of several joined parts of so many frames, which share the buffer; 0, the default, if whole. */
        public Builder partFrames(int frames) {
            return set(PART_FRAMES, frames);
        }

        /** The {@link EncoderStatistics#complexities} of an encode of the same frames, QPs and structure. */
        public Builder firstPass(List<Double> complexities) {
            firstPass = List.copyOf(complexities);
            return this;
        }

        /** Switches a tool on or off, on top of the preset. */
        public Builder tool(EncoderTool tool, boolean on) {
            return set(tool.option, on);
        }

        /** Switches a rule on or off, on top of the preset. */
        public Builder rule(PublishedRule rule, boolean on) {
            return set(rule.option, on);
        }

        /** Adds a rule of the caller's own. */
        public Builder rule(DecisionRule rule) {
            ownRules = Stream.concat(ownRules.stream(), Stream.of(rule)).toList();
            return this;
        }

        /** Sets a number that published rules go by. */
        public Builder threshold(RuleThreshold threshold, double value) {
            values.put(threshold.option, threshold.option.valueOf(value));
            return this;
        }

        /** The most frames from one key picture to the next, from 1 to 32; the preset's unless set. */
        public Builder groupSize(int frames) {
            return set(EncoderOptions.GOP_SIZE, frames);
        }

        /** Whether depth is coded for its own values, rather than for the views that are rendered from it. */
        public Builder depthFidelity(boolean value) {
            if (value) {
                return tool(EncoderTool.VSO, false);
            }
            values.remove(EncoderTool.VSO.option, false);
            return this;
        }

        /** Smooths the background before it is coded; null, the default, does not. */
        public Builder roiFilter(@Nullable RoiFilter filter) {
            RoiFilter.OPTIONS.forEach(values::remove);
            values.putAll(filter == null ? Map.of() : filter.values);
            return this;
        }

        /** Sets any of the {@link EncoderOptions}; null unsets it. */
        public <T> Builder set(EncoderOption<T> option, @Nullable T value) {
            values.compute(option, (key, before) -> value);
            return this;
        }

        /** Sets one of those, a tool or a rule by the name that the command has for it. A switch is on or off. */
        public Builder option(String name, String value) {
            EncoderOption<?> option = EncoderOptions.named(name);
            try {
                values.put(option, option.parse(value));
                return this;
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
            }
        }

        /** Returns the settings, or throws an IllegalArgumentException that names a value and its range. */
        public EncoderSettings build() {
            values.forEach(EncoderOption::check);
            EncoderSettings settings = new EncoderSettings(this);
            SettingsCheck.check(settings);
            return settings;
        }
    }
}
