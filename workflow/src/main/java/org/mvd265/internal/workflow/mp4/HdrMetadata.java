package org.mvd265.internal.workflow.mp4;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mvd265.internal.core.header.SeiMessage;

/**
 * The static metadata of HDR video, in the units and order that SEI messages and boxes share. Either list may be empty.
 *
 * @param masteringDisplay x and y of green, blue, red and white in 1/50,000, then its greatest and least luminance in
 *     1/10,000 cd/m2
 * @param lightLevels the content's greatest, and its greatest mean over a frame, in cd/m2
 */
public record HdrMetadata(List<Integer> masteringDisplay, List<Integer> lightLevels) {
    public static final HdrMetadata NONE = new HdrMetadata(List.of(), List.of());

    private static final int MASTERING_DISPLAY_SEI = 137;
    private static final int LIGHT_LEVEL_SEI = 144;
    private static final int[] MASTERING_DISPLAY_BYTES = {2, 2, 2, 2, 2, 2, 2, 2, 4, 4};
    private static final int[] LIGHT_LEVEL_BYTES = {2, 2};

    /** From the boxes of a sample entry. */
    static HdrMetadata read(List<Box> boxes) throws IOException {
        Box mdcv = Box.first(boxes, "mdcv");
        Box clli = Box.first(boxes, "clli");
        return new HdrMetadata(
                mdcv == null ? List.of() : unpack(mdcv.fields().rest(), MASTERING_DISPLAY_BYTES),
                clli == null ? List.of() : unpack(clli.fields().rest(), LIGHT_LEVEL_BYTES));
    }

    public static HdrMetadata of(List<SeiMessage> messages) {
        return new HdrMetadata(
                find(messages, MASTERING_DISPLAY_SEI, MASTERING_DISPLAY_BYTES),
                find(messages, LIGHT_LEVEL_SEI, LIGHT_LEVEL_BYTES));
    }

    private static List<Integer> find(List<SeiMessage> messages, int type, int[] lengths) {
        return messages.stream()
                .filter(message -> message.payloadType == type)
                .findFirst()
                .map(message -> unpack(message.payload, lengths))
                .orElse(List.of());
    }

    /** Takes from another whatever this one lacks. */
    public HdrMetadata or(HdrMetadata other) {
        return new HdrMetadata(
                masteringDisplay.isEmpty() ? other.masteringDisplay : masteringDisplay,
                lightLevels.isEmpty() ? other.lightLevels : lightLevels);
    }

    public List<SeiMessage> toMessages() {
        return Stream.of(
                        new SeiMessage(MASTERING_DISPLAY_SEI, pack(masteringDisplay, MASTERING_DISPLAY_BYTES)),
                        new SeiMessage(LIGHT_LEVEL_SEI, pack(lightLevels, LIGHT_LEVEL_BYTES)))
                .filter(message -> message.payload.length > 0)
                .toList();
    }

    void addTo(BoxBuilder entry) {
        for (SeiMessage message : toMessages()) {
            entry.add(new BoxBuilder(message.payloadType == LIGHT_LEVEL_SEI ? "clli" : "mdcv").bytes(message.payload));
        }
    }

    private static List<Integer> unpack(byte[] bytes, int[] lengths) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        return bytes.length < IntStream.of(lengths).sum()
                ? List.of()
                : IntStream.of(lengths)
                        .mapToObj(length -> length == 2 ? in.getShort() & 0xffff : in.getInt())
                        .toList();
    }

    private static byte[] pack(List<Integer> values, int[] lengths) {
        ByteBuffer out =
                ByteBuffer.allocate(IntStream.of(lengths).limit(values.size()).sum());
        for (int i = 0; i < values.size(); i++) {
            if (lengths[i] == 2) {
                out.putShort(values.get(i).shortValue());
            } else {
                out.putInt(values.get(i));
            }
        }
        return out.array();
    }
}
