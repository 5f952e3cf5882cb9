package org.mvd265.internal.workflow.mp4;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.file.InputException;

/**
 * The configuration record of Dolby Vision.
 *
 * @param compatibility which ordinary kind of video the base layer is, such as HDR10; 0 for none
 */
public record DolbyVision(int profile, int compatibility) {
    /** From the boxes of a sample entry; null if it has none. */
    static @Nullable DolbyVision read(List<Box> boxes) throws IOException {
        for (Box box : boxes) {
            if (box.type().matches("dv[cvw]C")) {
                Fields fields = box.fields().skip(2);
                return new DolbyVision(fields.u16() >> 9, fields.hasMore() ? fields.u8() >> 4 : 0);
            }
        }
        return null;
    }

    /**
     * Refuses pictures that mean nothing without Dolby's reshaping. Early files of other profiles state no
     * compatibility.
     */
    public void requireOrdinaryColours(String file) throws InputException {
        if (profile == 5 || (profile >= 10 && compatibility == 0)) {
            throw new InputException(
                    file,
                    "is Dolby Vision profile " + profile
                            + ", whose colours only a Dolby Vision decoder can restore;"
                            + " convert it to HDR10 or SDR first");
        }
    }
}
