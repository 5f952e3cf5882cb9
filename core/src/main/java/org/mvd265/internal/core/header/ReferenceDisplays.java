package org.mvd265.internal.core.header;

import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.bitstream.BitReader;
import org.mvd265.internal.core.bitstream.BitWriter;
import org.mvd265.internal.core.bitstream.BitstreamException;
import org.mvd265.internal.core.bitstream.NalUnit;
import org.mvd265.internal.core.bitstream.SyntaxCoder;

/** The first stereo pair of a 3D reference displays information SEI message, by ViewId. */
public record ReferenceDisplays(int leftViewId, int rightViewId) {
    /** With this precision a display width of zero, which players take as unknown, has a mantissa of one bit. */
    private static final int PREC_REF_DISPLAY_WIDTH = 31;

    public static ReferenceDisplays read(SeiMessage message) {
        return new ReferenceDisplays(0, 0).codeViews(new BitReader(message.payload));
    }

    /** The one in an SEI NAL unit, or null. No picture needs such a unit, so damage in it is passed over. */
    public static @Nullable ReferenceDisplays find(NalUnit sei) {
        try {
            return SeiMessage.read(sei.rbsp).stream()
                    .filter(message -> message.payloadType == SeiMessage.REFERENCE_DISPLAYS)
                    .map(ReferenceDisplays::read)
                    .findFirst()
                    .orElse(null);
        } catch (BitstreamException e) {
            return null;
        }
    }

    public SeiMessage toMessage() {
        BitWriter out = new BitWriter();
        codeViews(out);
        out.u(6, 0); // exponent_ref_display_width
        out.u(1, 0); // mantissa_ref_display_width
        out.flag(false); // additional_shift_present_flag
        out.flag(false); // three_dimensional_reference_displays_extension_flag
        if ((out.position() & 7) != 0) {
            out.trailingBits();
        }
        return new SeiMessage(SeiMessage.REFERENCE_DISPLAYS, out.toByteArray());
    }

    private ReferenceDisplays codeViews(SyntaxCoder io) {
        io.ue(PREC_REF_DISPLAY_WIDTH);
        boolean refViewingDistanceFlag = io.flag(false);
        if (refViewingDistanceFlag) {
            io.ue(0); // prec_ref_viewing_dist
        }
        io.ue(0); // num_ref_displays_minus1
        return new ReferenceDisplays(io.ue(leftViewId), io.ue(rightViewId));
    }
}
