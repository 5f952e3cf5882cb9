package org.mvd265.internal.workflow.mp4;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.mvd265.api.media.HdrDescription;
import org.mvd265.internal.core.header.HdrSei;
import org.mvd265.internal.core.header.SeiMessage;

/** The boxes of a sample entry that hold HDR's static metadata, each with the payload of an SEI message. */
final class HdrBoxes {
    private static final Map<Integer, String> TYPES =
            Map.of(HdrSei.MASTERING_DISPLAY, "mdcv", HdrSei.CONTENT_LIGHT, "clli", HdrSei.AMBIENT_VIEWING, "amve");

    private HdrBoxes() {}

    static HdrDescription read(List<Box> boxes) throws IOException {
        List<SeiMessage> messages = new ArrayList<>();
        for (Map.Entry<Integer, String> type : TYPES.entrySet()) {
            Box box = Box.first(boxes, type.getValue());
            if (box != null) {
                messages.add(new SeiMessage(type.getKey(), box.fields().rest()));
            }
        }
        return HdrSei.read(messages);
    }

    static void write(HdrDescription hdr, BoxBuilder entry) {
        for (SeiMessage message : HdrSei.write(hdr)) {
            entry.add(new BoxBuilder(Objects.requireNonNull(TYPES.get(message.payloadType))).bytes(message.payload));
        }
    }
}
