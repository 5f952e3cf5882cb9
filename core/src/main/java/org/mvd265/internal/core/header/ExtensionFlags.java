package org.mvd265.internal.core.header;

import org.mvd265.internal.core.bitstream.BitReader;
import org.mvd265.internal.core.bitstream.BitstreamException;
import org.mvd265.internal.core.bitstream.SyntaxCoder;
import org.mvd265.internal.core.bitstream.Verbatim;

/** Which extensions an SPS or a PPS holds. */
public final class ExtensionFlags {
    public boolean presentFlag;
    public boolean rangeExtensionFlag;
    public boolean multilayerExtensionFlag;
    public boolean extension3dFlag;
    private int extension4bits;
    private Verbatim extensionData = Verbatim.EMPTY;

    void code(SyntaxCoder io) {
        presentFlag = io.flag(presentFlag || rangeExtensionFlag || multilayerExtensionFlag || extension3dFlag);
        if (!presentFlag) {
            return;
        }
        rangeExtensionFlag = io.flag(rangeExtensionFlag);
        multilayerExtensionFlag = io.flag(multilayerExtensionFlag);
        extension3dFlag = io.flag(extension3dFlag);
        if (io.flag(false)) {
            throw BitstreamException.unsupported("screen content coding").orFromADraft();
        }
        extension4bits = io.u(4, extension4bits);
    }

    /** Extensions of the future, and the trailing bits. */
    void codeRest(SyntaxCoder io) {
        if (extension4bits != 0) {
            extensionData = io.verbatim(extensionData, BitReader::skipToTrailingBits);
        }
        io.trailingBits();
    }
}
