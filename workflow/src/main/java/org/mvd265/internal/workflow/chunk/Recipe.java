package org.mvd265.internal.workflow.chunk;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.mvd265.api.encode.EncoderSettings;

/**
 * Describes all that shapes a stream besides its input, so that work kept from an earlier run can be trusted.
 *
 * @param text what a new chunk is marked with
 * @param firstForm what the first release marked the same work with, which knew fewer settings
 */
public record Recipe(String text, String firstForm) {
    private static final Set<String> NO_EFFECT_ON_BYTES =
            Set.of("backend", "device", "threads", "reconstruction", "toBuilder", "toString", "hashCode");

    private static final Set<String> FIRST_SETTINGS = Set.of(("bitrate bufferSize chunkFrames colourMatrix depthQp"
                    + " firstPass format frameRateDenominator frameRateNumerator fullRange height intraPeriod"
                    + " maxBitrate movingCameras options pictureHash preset qp sampleAspectHeight sampleAspectWidth"
                    + " structure views width")
            .split(" "));

    /** These come from the input, and change no picture, so a chunk from before they existed still fits. */
    private static final Set<String> LABELS =
            Set.of("colourPrimaries", "transferCharacteristics", "interlacedSource", "chromaLocation");

    static Recipe of(EncoderSettings settings, int chunkFrames) {
        // Another release may make other bytes of the same settings.
        String release = Recipe.class.getPackage().getImplementationVersion() + " ";
        Map<String, Object> values = values(settings, chunkFrames);
        // Named only where it is stated, so that chunks from before it existed still fit.
        values.remove("chromaLocation", 0);
        values.remove("partFrames", 0);
        String text = release + values;
        Map<String, Object> defaults = values(EncoderSettings.builder(2, 2).build(), chunkFrames);
        values.entrySet()
                .removeIf(setting -> LABELS.contains(setting.getKey())
                        || (!FIRST_SETTINGS.contains(setting.getKey())
                                && Objects.equals(setting.getValue(), defaults.get(setting.getKey()))));
        return new Recipe(text, release + values);
    }

    /** The same text for two settings means the same stream. */
    public static String describe(EncoderSettings settings) {
        return of(settings, 0).text;
    }

    boolean accepts(String mark) {
        return mark.equals(text) || mark.equals(firstForm);
    }

    /** The settings are listed by reflection, so that a new one cannot be forgotten here. */
    private static Map<String, Object> values(EncoderSettings settings, int chunkFrames) {
        Map<String, Object> values = new TreeMap<>(Map.of("chunkFrames", chunkFrames));
        for (Method getter : EncoderSettings.class.getDeclaredMethods()) {
            boolean setting = Modifier.isPublic(getter.getModifiers()) && getter.getParameterCount() == 0;
            if (setting && !NO_EFFECT_ON_BYTES.contains(getter.getName())) {
                try {
                    Object value = getter.invoke(settings);
                    values.put(getter.getName(), value instanceof Map<?, ?> map ? new TreeMap<>(map) : value);
                } catch (ReflectiveOperationException e) {
                    throw new IllegalStateException(e);
                }
            }
        }
        // Chunks without measurements keep the mark that they had before this setting existed.
        values.remove("depthTolerance", Optional.empty());
        return values;
    }
}
