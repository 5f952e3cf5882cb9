package org.mvd265.internal.workflow.mp4;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.mvd265.internal.core.bitstream.NalBytes;

/**
 * What a sample entry of HEVC says.
 *
 * @param parameterSets those of {@code hvcC} and then of {@code lhvC}, as {@link NalBytes}
 * @param lengthBytes of the length before each NAL unit in a sample
 */
public record HevcEntry(List<byte[]> parameterSets, int lengthBytes, VisualEntry visual) {

    /** Before the byte that ends in lengthSizeMinusOne. */
    private static final int HVCC_FIELD_BYTES = 21;

    private static final int LHVC_FIELD_BYTES = 4;

    static HevcEntry read(Box entry) throws IOException {
        List<Box> boxes = entry.children(VisualEntry.FIELD_BYTES);
        Box base = Box.first(boxes, "hvcC");
        if (base == null) {
            throw entry.damaged("has no 'hvcC' box");
        }
        List<byte[]> sets = new ArrayList<>();
        Fields fields = base.fields().skip(HVCC_FIELD_BYTES);
        int lengthBytes = (fields.u8() & 3) + 1;
        readArrays(fields, sets);
        Box upper = Box.first(boxes, "lhvC");
        if (upper != null) {
            readArrays(upper.fields().skip(LHVC_FIELD_BYTES + 1), sets);
        }
        return new HevcEntry(sets, lengthBytes, VisualEntry.read(entry));
    }

    private static void readArrays(Fields fields, List<byte[]> sets) throws IOException {
        for (int arrays = fields.u8(); arrays > 0; arrays--) {
            for (int units = fields.skip(1).u16(); units > 0; units--) {
                byte[] unit = fields.bytes(fields.u16());
                if (unit.length >= 2) {
                    sets.add(unit);
                }
            }
        }
    }
}
