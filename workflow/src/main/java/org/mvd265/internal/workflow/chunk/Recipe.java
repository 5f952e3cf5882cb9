package org.mvd265.internal.workflow.chunk;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.mvd265.api.encode.EncoderSettings;

/** Describes all that shapes a stream besides its input, so that work kept from an earlier run can be trusted. */
final class Recipe {
    private static final Set<String> NO_EFFECT_ON_BYTES =
            Set.of("backend", "device", "threads", "reconstruction", "toBuilder", "toString", "hashCode");

    private Recipe() {}

    /** The settings are listed by reflection, so that a new one cannot be forgotten here. */
    static String of(EncoderSettings settings, int chunkFrames) {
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
        return values.toString();
    }
}
