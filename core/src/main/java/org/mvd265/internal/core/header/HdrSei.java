package org.mvd265.internal.core.header;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.AmbientViewing;
import org.mvd265.api.media.Chromaticity;
import org.mvd265.api.media.ContentLight;
import org.mvd265.api.media.HdrDescription;
import org.mvd265.api.media.MasteringDisplay;

/** The SEI messages of an {@link HdrDescription}. MP4's boxes mdcv, clli and amve hold the same payloads. */
public final class HdrSei {
    public static final int MASTERING_DISPLAY = 137;
    public static final int CONTENT_LIGHT = 144;
    public static final int AMBIENT_VIEWING = 148;
    private static final int MASTERING_DISPLAY_BYTES = 24;
    private static final int CONTENT_LIGHT_BYTES = 4;
    private static final int AMBIENT_VIEWING_BYTES = 8;

    private HdrSei() {}

    /** A message for each part that is stated. */
    public static List<SeiMessage> write(HdrDescription hdr) {
        List<SeiMessage> messages = new ArrayList<>();
        MasteringDisplay display = hdr.masteringDisplay();
        if (display != null) {
            ByteBuffer out = add(messages, MASTERING_DISPLAY, MASTERING_DISPLAY_BYTES);
            List.of(display.green(), display.blue(), display.red(), display.white())
                    .forEach(colour -> put(out, colour));
            out.putInt((int) display.maxLuminance()).putInt((int) display.minLuminance());
        }
        ContentLight light = hdr.contentLight();
        if (light != null) {
            add(messages, CONTENT_LIGHT, CONTENT_LIGHT_BYTES)
                    .putChar((char) light.maxCll())
                    .putChar((char) light.maxFall());
        }
        AmbientViewing ambient = hdr.ambientViewing();
        if (ambient != null) {
            ByteBuffer out = add(messages, AMBIENT_VIEWING, AMBIENT_VIEWING_BYTES);
            put(out.putInt((int) ambient.illuminance()), ambient.light());
        }
        return messages;
    }

    /** Passes over other messages, and those that are cut short: the pictures can be decoded all the same. */
    public static HdrDescription read(List<SeiMessage> messages) {
        return new HdrDescription(
                find(messages, MASTERING_DISPLAY, MASTERING_DISPLAY_BYTES, HdrSei::masteringDisplay),
                find(messages, CONTENT_LIGHT, CONTENT_LIGHT_BYTES, in -> new ContentLight(in.getChar(), in.getChar())),
                find(
                        messages,
                        AMBIENT_VIEWING,
                        AMBIENT_VIEWING_BYTES,
                        in -> new AmbientViewing(unsigned(in), colour(in))));
    }

    private static MasteringDisplay masteringDisplay(ByteBuffer in) {
        return new MasteringDisplay(colour(in), colour(in), colour(in), colour(in), unsigned(in), unsigned(in));
    }

    private static <T> @Nullable T find(
            List<SeiMessage> messages, int type, int bytes, Function<ByteBuffer, T> reader) {
        return messages.stream()
                .filter(message -> message.payloadType == type && message.payload.length >= bytes)
                .findFirst()
                .map(message -> reader.apply(ByteBuffer.wrap(message.payload)))
                .orElse(null);
    }

    /** Returns the payload, to be filled. */
    private static ByteBuffer add(List<SeiMessage> messages, int type, int bytes) {
        byte[] payload = new byte[bytes];
        messages.add(new SeiMessage(type, payload));
        return ByteBuffer.wrap(payload);
    }

    private static void put(ByteBuffer out, Chromaticity colour) {
        out.putChar((char) colour.x()).putChar((char) colour.y());
    }

    private static Chromaticity colour(ByteBuffer in) {
        return new Chromaticity(in.getChar(), in.getChar());
    }

    private static long unsigned(ByteBuffer in) {
        return Integer.toUnsignedLong(in.getInt());
    }
}
