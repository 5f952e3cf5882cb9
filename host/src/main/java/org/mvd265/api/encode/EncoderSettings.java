package org.mvd265.api.encode;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.DepthRepresentation;
import org.mvd265.api.rule.DecisionRule;

/** What to encode and how. Immutable; the builder's methods say what each value means. */
public final class EncoderSettings {
    private final Builder values;

    private EncoderSettings(Builder values) {
        this.values = values;
    }

    /** Starts from the defaults, for pictures of this size in luma samples. */
    public static Builder builder(int width, int height) {
        return new Builder(width, height);
    }

    public Builder toBuilder() {
        return values.copy();
    }

    public int width() {
        return values.width;
    }

    public int height() {
        return values.height;
    }

    public int frameRateNumerator() {
        return values.frameRateNumerator;
    }

    public int frameRateDenominator() {
        return values.frameRateDenominator;
    }

    public int sampleAspectWidth() {
        return values.sampleAspectWidth;
    }

    public int sampleAspectHeight() {
        return values.sampleAspectHeight;
    }

    public int views() {
        return values.views;
    }

    public StreamFormat format() {
        return values.format;
    }

    public boolean movingCameras() {
        return values.movingCameras;
    }

    public boolean fullRange() {
        return values.fullRange;
    }

    public int colourMatrix() {
        return values.colourMatrix;
    }

    public int colourPrimaries() {
        return values.colourPrimaries;
    }

    public int transferCharacteristics() {
        return values.transferCharacteristics;
    }

    public int chromaLocation() {
        return values.chromaLocation;
    }

    public boolean interlacedSource() {
        return values.interlacedSource;
    }

    public int qp() {
        return values.qp;
    }

    public int depthQp() {
        return values.depthQp < 0 ? DepthDefaults.pairedDepthQp(values.qp) : values.depthQp;
    }

    public int maxDepthError() {
        return values.maxDepthError;
    }

    /** The bound that the stream's measurements keep, stated or by default. Empty if it carries none. */
    public Optional<DepthTolerance> depthTolerance() {
        return Optional.ofNullable(values.depthTolerance).or(() -> DepthDefaults.tolerance(this, values.depthQp >= 0));
    }

    public Optional<DepthRepresentation> depthRepresentation() {
        return Optional.ofNullable(values.depthRepresentation);
    }

    public Preset preset() {
        return values.preset;
    }

    public Structure structure() {
        return values.structure;
    }

    public int intraPeriod() {
        return values.intraPeriod;
    }

    public Backend backend() {
        return values.backend;
    }

    public int device() {
        return values.device;
    }

    public int threads() {
        return values.threads;
    }

    public boolean pictureHash() {
        return values.pictureHash;
    }

    public boolean reconstruction() {
        return values.reconstruction;
    }

    public int bitrate() {
        return values.bitrate;
    }

    public int maxBitrate() {
        return values.maxBitrate;
    }

    public int bufferSize() {
        return values.bufferSize;
    }

    public int partFrames() {
        return values.partFrames;
    }

    public List<Double> firstPass() {
        return values.firstPass;
    }

    public Map<String, String> options() {
        return Collections.unmodifiableMap(values.options);
    }

    public List<DecisionRule> ownRules() {
        return values.ownRules;
    }

    /** Collects settings. */
    public static final class Builder {
        private final int width;
        private final int height;
        private final Map<String, String> options = new LinkedHashMap<>();
        private int frameRateNumerator = 30;
        private int frameRateDenominator = 1;
        private int sampleAspectWidth;
        private int sampleAspectHeight;
        private int views = 1;
        private StreamFormat format = StreamFormat.HEVC_3D;
        private boolean movingCameras;
        private boolean fullRange;
        private int colourMatrix = 2;
        private int colourPrimaries = 2;
        private int chromaLocation;
        private int transferCharacteristics = 2;
        private boolean interlacedSource;
        private int qp = 30;
        private int depthQp = -1;
        private int maxDepthError = -1;
        private @Nullable DepthTolerance depthTolerance;
        private @Nullable DepthRepresentation depthRepresentation;
        private Preset preset = Preset.MEDIUM;
        private Structure structure = Structure.RANDOM_ACCESS;
        private int intraPeriod = 24;
        private Backend backend = Backend.AUTO;
        private int device = -1;
        private int threads = Runtime.getRuntime().availableProcessors();
        private int bitrate;
        private int maxBitrate;
        private int bufferSize;
        private int partFrames;
        private List<Double> firstPass = List.of();
        private List<DecisionRule> ownRules = List.of();
        private boolean pictureHash;
        private boolean reconstruction;

        private Builder(int width, int height) {
            this.width = width;
            this.height = height;
        }

        /** Frames a second, as a fraction; 30 unless set. */
        public Builder frameRate(int numerator, int denominator) {
            frameRateNumerator = numerator;
            frameRateDenominator = denominator;
            return this;
        }

        /** The shape of a sample; 0:0, the default, leaves it unstated. */
        public Builder sampleAspect(int horizontal, int vertical) {
            sampleAspectWidth = horizontal;
            sampleAspectHeight = vertical;
            return this;
        }

        /** How many views each access unit has. */
        public Builder views(int value) {
            views = value;
            return this;
        }

        /** The kind of stream; 3D-HEVC unless set. */
        public Builder format(StreamFormat value) {
            format = value;
            return this;
        }

        /** Whether cameras may change from one access unit to the next, which costs a few bytes a picture. */
        public Builder movingCameras(boolean value) {
            movingCameras = value;
            return this;
        }

        /** Whether texture uses 0 to 255 rather than video range. It is signalled, never converted. */
        public Builder fullRange(boolean value) {
            fullRange = value;
            return this;
        }

        /** The standard's matrix_coeffs, such as 1 for BT.709; 2, the default, leaves it unstated. Only signalled. */
        public Builder colourMatrix(int value) {
            colourMatrix = value;
            return this;
        }

        /** The standard's colour_primaries, such as 9 for BT.2020; 2, the default, leaves them unstated. */
        public Builder colourPrimaries(int value) {
            colourPrimaries = value;
            return this;
        }

        /** The standard's transfer_characteristics, such as 16 for PQ; 2, the default, leaves them unstated. */
        public Builder transferCharacteristics(int value) {
            transferCharacteristics = value;
            return this;
        }

        /** The standard's chroma_sample_loc_type, such as 2 for top left; 0, the default, is left. Only signalled. */
        public Builder chromaLocation(int value) {
            chromaLocation = value;
            return this;
        }

        /** Whether each frame holds two fields. It is signalled, and they are coded as frames all the same. */
        public Builder interlacedSource(boolean value) {
            interlacedSource = value;
            return this;
        }

        /** The quality of texture, from 0 (best) to 51. Pictures and blocks are coded above and below it. */
        public Builder qp(int value) {
            qp = value;
            return this;
        }

        /** The quality of depth; unless set, the common test conditions' pairing for the texture QP. */
        public Builder depthQp(int value) {
            depthQp = value;
            return this;
        }

        /**
         * Keeps every depth sample within so many levels, and level 0, which marks holes, exactly where it is. 0 is
         * lossless: of the measurements if there is a depth representation, else of the levels. -1, the default, sets
         * no bound. It excludes a depth QP and rate control.
         */
        public Builder maxDepthError(int levels) {
            maxDepthError = levels;
            depthTolerance = null;
            return this;
        }

        /** Keeps measurements within a bound. It excludes rate control; a depth QP is that of the 8-bit layer. */
        public Builder maxDepthError(DepthTolerance tolerance) {
            maxDepthError = -1;
            depthTolerance = tolerance;
            return this;
        }

        /**
         * What the depth levels stand for, which the stream then carries. So it does the frames' measurements,
         * within 1% or an eighth of a pixel, unless a depth QP or rate control is set. Where cameras move, or the base
         * view's has this range of distances, each view's range is its own camera's.
         */
        public Builder depthRepresentation(DepthRepresentation value) {
            depthRepresentation = value;
            return this;
        }

        /** How hard to search. */
        public Builder preset(Preset value) {
            preset = value;
            return this;
        }

        /** The prediction structure. */
        public Builder structure(Structure value) {
            structure = value;
            return this;
        }

        /** The longest distance between random access points, in frames; 0 for the first alone. */
        public Builder intraPeriod(int value) {
            intraPeriod = value;
            return this;
        }

        /** Where the kernels run. */
        public Builder backend(Backend value) {
            backend = value;
            return this;
        }

        /** The index of the OpenCL device; -1 lets the back end choose. */
        public Builder device(int value) {
            device = value;
            return this;
        }

        /** How many threads code; one per processor unless set. */
        public Builder threads(int value) {
            threads = value;
            return this;
        }

        /** Whether each picture carries an MD5 hash that decoders can check. */
        public Builder pictureHash(boolean value) {
            pictureHash = value;
            return this;
        }

        /** Whether the listener receives reconstructed pictures. */
        public Builder reconstruction(boolean value) {
            reconstruction = value;
            return this;
        }

        /** The mean rate of all layers together, in kbit/s; 0, the default, keeps to the QP instead. */
        public Builder bitrate(int kilobitsPerSecond) {
            bitrate = kilobitsPerSecond;
            return this;
        }

        /** Keeps the stream playable through a buffer that fills at a rate; 0 for both, the default, sets no limit. */
        public Builder maxBitrate(int kilobitsPerSecond, int bufferKilobits) {
            maxBitrate = kilobitsPerSecond;
            bufferSize = bufferKilobits;
            return this;
        }

        /** For one of several joined parts of so many frames, which share the buffer; 0, the default, if whole. */
        public Builder partFrames(int frames) {
            partFrames = frames;
            return this;
        }

        /** The {@link EncoderStatistics#complexities} of an encode of the same frames, QPs and structure. */
        public Builder firstPass(List<Double> complexities) {
            firstPass = List.copyOf(complexities);
            return this;
        }

        /** Switches a tool on or off, on top of the preset. */
        public Builder tool(EncoderTool tool, boolean on) {
            return option(OptionText.of(tool), on ? "on" : "off");
        }

        /** Switches a rule on or off, on top of the preset. */
        public Builder rule(PublishedRule rule, boolean on) {
            return option(rule.option, on ? "on" : "off");
        }

        /** Adds a rule of the caller's own. */
        public Builder rule(DecisionRule rule) {
            ownRules = Stream.concat(ownRules.stream(), Stream.of(rule)).toList();
            return this;
        }

        /** Sets a number that published rules go by. */
        public Builder threshold(RuleThreshold threshold, double value) {
            return option(OptionText.of(threshold), OptionalDouble.of(value));
        }

        /** The most frames from one key picture to the next, from 1 to 32; the preset's unless set. */
        public Builder groupSize(int frames) {
            SettingsCheck.check("group size", frames, 1, 32);
            return option("gop-size", Integer.toString(frames));
        }

        /** Whether depth is coded for its own values, rather than for the views that are rendered from it. */
        public Builder depthFidelity(boolean value) {
            if (value) {
                return tool(EncoderTool.VSO, false);
            }
            options.remove(OptionText.of(EncoderTool.VSO), "off");
            return this;
        }

        /** Smooths the background before it is coded; null, the default, does not. */
        public Builder roiFilter(@Nullable RoiFilter filter) {
            options.keySet().removeAll(Set.of("roi-filter", "roi-blur", "roi-background", "roi-qp-offset"));
            return filter == null
                    ? this
                    : option("roi-filter", filter.method)
                            .option("roi-blur", filter.blur)
                            .option("roi-background", filter.background)
                            .option("roi-qp-offset", filter.qpOffset);
        }

        /** Sets a tool, rule or threshold by the name that the command has for it. */
        public Builder option(String name, String value) {
            options.put(name, value);
            return this;
        }

        private Builder option(String name, OptionalDouble value) {
            return value.isEmpty() ? this : option(name, OptionText.of(name, value.getAsDouble()));
        }

        /** Returns the settings, or throws an IllegalArgumentException that names a value and its range. */
        public EncoderSettings build() {
            EncoderSettings settings = new EncoderSettings(copy());
            SettingsCheck.check(settings, depthQp);
            return settings;
        }

        private Builder copy() {
            Builder copy = new Builder(width, height);
            copy.options.putAll(options);
            copy.frameRateNumerator = frameRateNumerator;
            copy.frameRateDenominator = frameRateDenominator;
            copy.sampleAspectWidth = sampleAspectWidth;
            copy.sampleAspectHeight = sampleAspectHeight;
            copy.views = views;
            copy.format = format;
            copy.movingCameras = movingCameras;
            copy.fullRange = fullRange;
            copy.colourMatrix = colourMatrix;
            copy.colourPrimaries = colourPrimaries;
            copy.chromaLocation = chromaLocation;
            copy.transferCharacteristics = transferCharacteristics;
            copy.interlacedSource = interlacedSource;
            copy.qp = qp;
            copy.depthQp = depthQp;
            copy.maxDepthError = maxDepthError;
            copy.depthTolerance = depthTolerance;
            copy.depthRepresentation = depthRepresentation;
            copy.preset = preset;
            copy.structure = structure;
            copy.intraPeriod = intraPeriod;
            copy.backend = backend;
            copy.device = device;
            copy.threads = threads;
            copy.pictureHash = pictureHash;
            copy.bitrate = bitrate;
            copy.maxBitrate = maxBitrate;
            copy.bufferSize = bufferSize;
            copy.partFrames = partFrames;
            copy.firstPass = firstPass;
            copy.ownRules = ownRules;
            copy.reconstruction = reconstruction;
            return copy;
        }
    }
}
