package org.mvd265.internal.core.picture;

import java.util.Arrays;
import org.mvd265.internal.core.header.Pps;
import org.mvd265.internal.core.header.SliceHeader;
import org.mvd265.internal.core.header.Sps;

/** A slice with its parameter sets and reference pictures resolved: all that its blocks need to be coded. */
public final class Slice {
    public final Picture picture;
    public final Sps sps;
    public final Pps pps;

    /** The header of the independent slice segment. */
    public final SliceHeader header;

    /** RefPicList0 and RefPicList1; a list that the slice type lacks is empty. */
    public final RefPicList[] refs;

    /** Whether no reference follows the picture in output order. */
    public final boolean noBackwardPrediction;

    public Slice(Picture picture, Sps sps, Pps pps, SliceHeader header, RefPicList[] refs) {
        this.picture = picture;
        this.sps = sps;
        this.pps = pps;
        this.header = header;
        this.refs = refs;
        noBackwardPrediction = Arrays.stream(refs)
                .flatMapToInt(list -> Arrays.stream(list.pocs))
                .allMatch(poc -> poc <= picture.poc);
    }
}
