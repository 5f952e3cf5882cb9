package org.mvd265.internal.core.header;

import java.util.stream.IntStream;
import org.mvd265.internal.core.bitstream.BitReader;
import org.mvd265.internal.core.bitstream.BitWriter;
import org.mvd265.internal.core.bitstream.SyntaxCoder;
import org.mvd265.internal.core.bitstream.Verbatim;

/** vui_parameters(). */
public final class Vui {
    public static final int EXTENDED_SAR = 255;

    /** The sample aspect ratios of aspect_ratio_idc 0 (unspecified) to 16. */
    private static final int[] SAR_WIDTHS = {0, 1, 12, 10, 16, 40, 24, 20, 32, 80, 18, 15, 64, 160, 4, 3, 2};

    private static final int[] SAR_HEIGHTS = {0, 1, 11, 11, 11, 33, 11, 11, 11, 33, 11, 11, 33, 99, 3, 2, 1};
    private static final int UNSPECIFIED_VIDEO_FORMAT = 5;

    public boolean aspectRatioInfoPresentFlag;
    public int aspectRatioIdc;

    /** Zero if unspecified. */
    public int sarWidth;

    public int sarHeight;
    public boolean overscanInfoPresentFlag;
    public boolean overscanAppropriateFlag;
    public boolean videoSignalTypePresentFlag;
    public int videoFormat = UNSPECIFIED_VIDEO_FORMAT;
    public boolean videoFullRangeFlag;
    public boolean colourDescriptionPresentFlag;
    public int colourPrimaries = 2;
    public int transferCharacteristics = 2;
    public int matrixCoeffs = 2;
    public boolean chromaLocInfoPresentFlag;
    public int chromaSampleLocTypeTopField;
    public int chromaSampleLocTypeBottomField;
    public boolean neutralChromaIndicationFlag;
    public boolean fieldSeqFlag;
    public boolean frameFieldInfoPresentFlag;
    public Window defaultDisplayWindow = Window.NONE;
    public final Timing timing = new Timing();
    private boolean hrdParametersPresentFlag;
    private Verbatim hrdParameters = Verbatim.EMPTY;
    private boolean bitstreamRestrictionFlag;
    private Verbatim bitstreamRestriction = Verbatim.EMPTY;

    /** States a sample aspect ratio, given in lowest terms, by its short code if it has one. */
    public void setSampleAspectRatio(int width, int height) {
        aspectRatioInfoPresentFlag = true;
        sarWidth = width;
        sarHeight = height;
        aspectRatioIdc = IntStream.range(0, SAR_WIDTHS.length)
                .filter(i -> SAR_WIDTHS[i] == width && SAR_HEIGHTS[i] == height)
                .findFirst()
                .orElse(EXTENDED_SAR);
    }

    /** They are written only beside the timing. */
    public void setHrdParameters(HrdParameters hrd, int maxSubLayersMinus1) {
        BitWriter out = new BitWriter();
        hrd.write(out, maxSubLayersMinus1);
        hrdParametersPresentFlag = true;
        hrdParameters = new BitReader(out.toByteArray()).verbatim(Verbatim.EMPTY, in -> in.skip(out.position()));
    }

    void code(SyntaxCoder io, int maxSubLayersMinus1) {
        codeAspectRatio(io);
        overscanInfoPresentFlag = io.flag(overscanInfoPresentFlag);
        overscanAppropriateFlag = overscanInfoPresentFlag && io.flag(overscanAppropriateFlag);
        codeVideoSignalType(io);
        chromaLocInfoPresentFlag = io.flag(chromaLocInfoPresentFlag);
        if (chromaLocInfoPresentFlag) {
            chromaSampleLocTypeTopField = io.ue(chromaSampleLocTypeTopField);
            chromaSampleLocTypeBottomField = io.ue(chromaSampleLocTypeBottomField);
        }
        neutralChromaIndicationFlag = io.flag(neutralChromaIndicationFlag);
        fieldSeqFlag = io.flag(fieldSeqFlag);
        frameFieldInfoPresentFlag = io.flag(frameFieldInfoPresentFlag);
        defaultDisplayWindow = defaultDisplayWindow.code(io);
        timing.code(io);
        hrdParametersPresentFlag = timing.presentFlag && io.flag(hrdParametersPresentFlag);
        if (hrdParametersPresentFlag) {
            hrdParameters = io.verbatim(hrdParameters, in -> new HrdSkipper().skip(in, true, maxSubLayersMinus1));
        }
        bitstreamRestrictionFlag = io.flag(bitstreamRestrictionFlag);
        if (bitstreamRestrictionFlag) {
            bitstreamRestriction = io.verbatim(bitstreamRestriction, in -> {
                in.skip(3);
                in.skipCodes(5);
            });
        }
    }

    private void codeAspectRatio(SyntaxCoder io) {
        aspectRatioInfoPresentFlag = io.flag(aspectRatioInfoPresentFlag);
        if (!aspectRatioInfoPresentFlag) {
            return;
        }
        aspectRatioIdc = io.u(8, aspectRatioIdc);
        if (aspectRatioIdc == EXTENDED_SAR) {
            sarWidth = io.u(16, sarWidth);
            sarHeight = io.u(16, sarHeight);
        } else if (aspectRatioIdc < SAR_WIDTHS.length) {
            sarWidth = SAR_WIDTHS[aspectRatioIdc];
            sarHeight = SAR_HEIGHTS[aspectRatioIdc];
        }
    }

    private void codeVideoSignalType(SyntaxCoder io) {
        videoSignalTypePresentFlag = io.flag(videoSignalTypePresentFlag);
        if (!videoSignalTypePresentFlag) {
            return;
        }
        videoFormat = io.u(3, videoFormat);
        videoFullRangeFlag = io.flag(videoFullRangeFlag);
        colourDescriptionPresentFlag = io.flag(colourDescriptionPresentFlag);
        if (colourDescriptionPresentFlag) {
            colourPrimaries = io.u(8, colourPrimaries);
            transferCharacteristics = io.u(8, transferCharacteristics);
            matrixCoeffs = io.u(8, matrixCoeffs);
        }
    }
}
