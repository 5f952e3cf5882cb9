package org.mvd265.internal.workflow.mp4;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.HdrDescription;
import org.mvd265.internal.core.header.Vui;

/**
 * What a sample entry of video says about showing its pictures, whatever their codec.
 *
 * @param labels its colour and sample aspect, in a VUI's terms
 * @param fields how many a frame holds; 0 if it does not say
 * @param topFirst which of two fields is shown first
 * @param stereoMode that of Google's {@code st3d} box, in which 0 is a single view
 */
public record VisualEntry(
        Vui labels,
        int fields,
        boolean topFirst,
        Margins margins,
        int stereoMode,
        Spatial spatial,
        HdrDescription hdr,
        @Nullable DolbyVision dolbyVision) {
    /** Those before its boxes. */
    static final int FIELD_BYTES = 78;

    static VisualEntry read(Box entry) throws IOException {
        List<Box> boxes = entry.children(FIELD_BYTES);
        Fields size = entry.fields().skip(24);
        Box clap = Box.first(boxes, "clap");
        Box st3d = Box.first(boxes, "st3d");
        Box fiel = Box.first(boxes, "fiel");
        int fields = fiel == null ? 0 : fiel.fields().u16();
        return new VisualEntry(
                readLabels(boxes),
                fields >> 8,
                (fields & 0xff) == 1 || (fields & 0xff) == 9,
                clap == null ? Margins.NONE : Margins.read(clap.fields(), size.u16(), size.u16()),
                st3d == null ? 0 : st3d.versionedFields().u8(),
                Spatial.read(boxes),
                HdrBoxes.read(boxes),
                DolbyVision.read(boxes));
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
