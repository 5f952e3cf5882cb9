package org.mvd265.internal.workflow.mp4;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.bitstream.NalBytes;
import org.mvd265.internal.core.header.Vui;

/**
 * What a sample entry of HEVC says.
 *
 * @param parameterSets those of {@code hvcC} and then of {@code lhvC}, as {@link NalBytes}
 * @param lengthBytes of the length before each NAL unit in a sample
 * @param labels its colour and sample aspect, in a VUI's terms
 */
public record HevcEntry(
        List<byte[]> parameterSets,
        int lengthBytes,
        Vui labels,
        Spatial spatial,
        @Nullable DolbyVision dolbyVision) {
    private static final int VISUAL_FIELD_BYTES = 78;

    /** Before the byte that ends in lengthSizeMinusOne. */
    private static final int HVCC_FIELD_BYTES = 21;

    private static final int LHVC_FIELD_BYTES = 4;

    static HevcEntry read(Box entry) throws IOException {
        List<Box> boxes = entry.children(VISUAL_FIELD_BYTES);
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
        return new HevcEntry(sets, lengthBytes, readLabels(boxes), Spatial.read(boxes), DolbyVision.read(boxes));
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

    private static Vui readLabels(List<Box> boxes) throws IOException {
        Vui labels = new Vui();
        for (Box box : boxes) {
            Fields fields = box.fields();
            String colourKind = box.type().equals("colr") ? fields.code() : "";
            if (colourKind.equals("nclx") || colourKind.equals("nclc")) {
                labels.colourPrimaries = fields.u16();
                labels.transferCharacteristics = fields.u16();
                labels.matrixCoeffs = fields.u16();
                labels.videoFullRangeFlag = fields.hasMore() && fields.u8() >> 7 == 1;
            } else if (box.type().equals("pasp")) {
                labels.sarWidth = fields.s32();
                labels.sarHeight = fields.s32();
            }
        }
        return labels;
    }
}
