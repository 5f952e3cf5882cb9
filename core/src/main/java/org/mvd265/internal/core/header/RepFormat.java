package org.mvd265.internal.core.header;

import org.mvd265.internal.core.bitstream.SyntaxCoder;

/** rep_format(): the picture format that a VPS gives to layers. */
public final class RepFormat {
    public int picWidthInLumaSamples;
    public int picHeightInLumaSamples;
    public boolean chromaAndBitDepthPresentFlag = true;
    public int chromaFormatIdc = 1;
    public boolean separateColourPlaneFlag;
    public int bitDepthLumaMinus8;
    public int bitDepthChromaMinus8;
    public Window conformanceWindow = Window.NONE;

    void code(SyntaxCoder io, RepFormat previous) {
        picWidthInLumaSamples = io.u(16, picWidthInLumaSamples);
        picHeightInLumaSamples = io.u(16, picHeightInLumaSamples);
        chromaAndBitDepthPresentFlag = io.flag(chromaAndBitDepthPresentFlag);
        if (chromaAndBitDepthPresentFlag) {
            chromaFormatIdc = io.u(2, chromaFormatIdc);
            separateColourPlaneFlag = chromaFormatIdc == 3 && io.flag(separateColourPlaneFlag);
            bitDepthLumaMinus8 = io.u(4, bitDepthLumaMinus8);
            bitDepthChromaMinus8 = io.u(4, bitDepthChromaMinus8);
        } else {
            chromaFormatIdc = previous.chromaFormatIdc;
            bitDepthLumaMinus8 = previous.bitDepthLumaMinus8;
            bitDepthChromaMinus8 = previous.bitDepthChromaMinus8;
        }
        conformanceWindow = conformanceWindow.code(io);
    }

    public void applyTo(Sps sps) {
        sps.picWidthInLumaSamples = picWidthInLumaSamples;
        sps.picHeightInLumaSamples = picHeightInLumaSamples;
        sps.chromaFormatIdc = chromaFormatIdc;
        sps.bitDepthLumaMinus8 = bitDepthLumaMinus8;
        sps.bitDepthChromaMinus8 = bitDepthChromaMinus8;
        sps.conformanceWindow = conformanceWindow;
    }
}
