package org.mvd265.internal.workflow.chunk;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.EncoderOption;
import org.mvd265.api.encode.EncoderOptions;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.EncoderTool;
import org.mvd265.api.encode.PublishedRule;

/** A mark as 0.1.0 stored it: {@code 0.1.0 {bitrate=0, ..., options={gop-size=4, sao=off}, ..., width=64}}. */
final class FirstMark {
    private static final Map<String, Function<EncoderSettings, Object>> FIELDS = Map.ofEntries(
            Map.entry("bitrate", EncoderSettings::bitrate),
            Map.entry("bufferSize", EncoderSettings::bufferSize),
            Map.entry("chromaLocation", EncoderSettings::chromaLocation),
            Map.entry("colourMatrix", EncoderSettings::colourMatrix),
            Map.entry("colourPrimaries", EncoderSettings::colourPrimaries),
            Map.entry("depthQp", EncoderSettings::depthQp),
            Map.entry("depthRepresentation", EncoderSettings::depthRepresentation),
            Map.entry("depthTolerance", EncoderSettings::depthTolerance),
            Map.entry("firstPass", EncoderSettings::firstPass),
            Map.entry("format", EncoderSettings::format),
            Map.entry("frameRateDenominator", EncoderSettings::frameRateDenominator),
            Map.entry("frameRateNumerator", EncoderSettings::frameRateNumerator),
            Map.entry("fullRange", EncoderSettings::fullRange),
            Map.entry("height", EncoderSettings::height),
            Map.entry("interlacedSource", EncoderSettings::interlacedSource),
            Map.entry("intraPeriod", EncoderSettings::intraPeriod),
            Map.entry("maxBitrate", EncoderSettings::maxBitrate),
            Map.entry("maxDepthError", EncoderSettings::maxDepthError),
            Map.entry("movingCameras", EncoderSettings::movingCameras),
            Map.entry("ownRules", EncoderSettings::ownRules),
            Map.entry("pictureHash", EncoderSettings::pictureHash),
            Map.entry("preset", EncoderSettings::preset),
            Map.entry("qp", EncoderSettings::qp),
            Map.entry("sampleAspectHeight", EncoderSettings::sampleAspectHeight),
            Map.entry("sampleAspectWidth", EncoderSettings::sampleAspectWidth),
            Map.entry("structure", EncoderSettings::structure),
            Map.entry("transferCharacteristics", EncoderSettings::transferCharacteristics),
            Map.entry("views", EncoderSettings::views),
            Map.entry("width", EncoderSettings::width));

    /** Those that have a field, and so do not stand among the options. */
    private static final Set<EncoderOption<?>> OPTIONS_WITH_FIELDS = Set.of(
            EncoderOptions.BITRATE,
            EncoderOptions.BUFFER_SIZE,
            EncoderOptions.DEPTH_QP,
            EncoderOptions.INTRA_PERIOD,
            EncoderOptions.MAX_BITRATE,
            EncoderOptions.PRESET,
            EncoderOptions.QP,
            EncoderOptions.STRUCTURE);

    /** The earliest marks lack these. Any other field that a mark lacks comes from the input, and goes unchecked. */
    private static final Map<String, String> IMPLIED = Map.of("maxDepthError", "-1", "ownRules", "[]");

    private static final Pattern FORM = Pattern.compile("\\S+ \\{(bitrate=.*, )options=\\{(.*?)}, (.*)}");

    /** Values have commas too, so only one before a field's name parts two fields. */
    private static final Pattern BETWEEN_FIELDS =
            Pattern.compile(", (?=(chunkFrames|" + String.join("|", FIELDS.keySet()) + ")=)");

    private final Map<String, String> fields = new HashMap<>(IMPLIED);
    private final Map<String, String> options = new HashMap<>();

    private FirstMark(Matcher parts) {
        BETWEEN_FIELDS.splitAsStream(parts.group(1) + parts.group(3)).forEach(pair -> put(fields, pair));
        Stream.of(parts.group(2).split(", ")).forEach(pair -> put(options, pair));
    }

    /** Empty for a mark of any other form. */
    static Optional<FirstMark> parse(String mark) {
        return Optional.of(FORM.matcher(mark)).filter(Matcher::matches).map(FirstMark::new);
    }

    boolean isMeasured() {
        return fields.containsKey("depthTolerance");
    }

    boolean fits(EncoderSettings settings, int chunkFrames) {
        return Integer.toString(chunkFrames).equals(fields.get("chunkFrames"))
                && hasFieldsOf(settings)
                && hasOptionsOf(settings)
                && (isMeasured() || !statesTolerance(settings));
    }

    private boolean hasFieldsOf(EncoderSettings settings) {
        return FIELDS.entrySet().stream()
                .filter(field -> fields.containsKey(field.getKey()))
                .allMatch(field -> field.getValue().apply(settings).toString().equals(fields.get(field.getKey())));
    }

    private boolean hasOptionsOf(EncoderSettings settings) {
        return Stream.of(EncoderTool.values()).allMatch(tool -> hasSwitch(tool.label(), settings.stated(tool)))
                && Stream.of(PublishedRule.values()).allMatch(rule -> hasSwitch(rule.toString(), settings.stated(rule)))
                && EncoderOptions.all().stream()
                        .filter(option -> !OPTIONS_WITH_FIELDS.contains(option))
                        .allMatch(option -> hasValue(option, settings));
    }

    private boolean hasSwitch(String name, Optional<Boolean> stated) {
        return stated.map(on -> on ? "on" : "off").equals(Optional.ofNullable(options.get(name)));
    }

    /** The mark has the user's own spelling, such as 2.50, so values are compared and not texts. */
    private <T> boolean hasValue(EncoderOption<T> option, EncoderSettings settings) {
        String text = options.get(option.name());
        try {
            @Nullable T stored = text == null ? option.byDefault() : option.parse(text);
            return Objects.equals(stored, settings.stated(option).orElse(option.byDefault()));
        } catch (IllegalArgumentException damaged) {
            return false;
        }
    }

    /** A bound that is only today's default is not among the user's settings. Setting one in levels drops any other. */
    private static boolean statesTolerance(EncoderSettings settings) {
        EncoderSettings without =
                settings.toBuilder().maxDepthError(settings.maxDepthError()).build();
        return !without.toString().equals(settings.toString());
    }

    private static void put(Map<String, String> values, String pair) {
        int equals = pair.indexOf('=');
        if (equals > 0) {
            values.put(pair.substring(0, equals), pair.substring(equals + 1));
        }
    }
}
