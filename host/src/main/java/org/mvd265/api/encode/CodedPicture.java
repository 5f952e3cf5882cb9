package org.mvd265.api.encode;

import java.util.List;

/** The figures of one coded picture. */
public interface CodedPicture {
    int layer();

    /** 'I', 'P' or 'B'. */
    char sliceType();

    /** The slice's QP; blocks may differ from it. */
    int qp();

    /** The size of its slice and SEI NAL units, with their start codes. */
    int bytes();

    /** The PSNR in dB of Y, Cb and Cr, or of depth alone. An exact plane counts as 99.99. */
    List<Double> psnr();
}
