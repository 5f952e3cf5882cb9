package org.mvd265.internal.core.reference;

import java.util.ArrayList;
import java.util.List;
import org.mvd265.internal.core.header.ShortTermRps;
import org.mvd265.internal.core.header.SliceHeader;
import org.mvd265.internal.core.header.Sps;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.RefPicList;

/** Reference picture list construction, with the inter-layer references of Annex F. */
public final class RefPicLists {
    private final SliceHeader header;
    private final int poc;
    private final PictureLookup lookup;
    private final List<Entry> candidates = new ArrayList<>();

    private RefPicLists(SliceHeader header, int poc, PictureLookup lookup) {
        this.header = header;
        this.poc = poc;
        this.lookup = lookup;
    }

    private record Entry(Picture picture, boolean longTerm) {}

    /** RefPicList0 and RefPicList1 of a slice of the picture with order count {@code poc}. */
    public static RefPicList[] build(SliceHeader header, Sps sps, int poc, PictureLookup lookup) {
        RefPicList[] lists = {RefPicList.EMPTY, RefPicList.EMPTY};
        for (int list = 0; list < header.sliceType.listCount(); list++) {
            RefPicLists builder = new RefPicLists(header, poc, lookup);
            builder.addShortTerm(list);
            builder.addInterLayer(list);
            builder.addShortTerm(1 - list);
            builder.addLongTerm(sps);
            builder.addInterLayer(1 - list);
            lists[list] = builder.select(header.listEntries[list], header.numRefIdxActive(list));
        }
        return lists;
    }

    /** Side 0 is before the current picture, side 1 after it. */
    private void addShortTerm(int side) {
        ShortTermRps rps = header.shortTermRps;
        for (int i = 0; i < rps.size(); i++) {
            if (rps.usedByCurrPic(i) && (rps.deltaPoc(i) < 0 ? 0 : 1) == side) {
                candidates.add(new Entry(lookup.find(header.nal.layerId(), poc + rps.deltaPoc(i)), false));
            }
        }
    }

    private void addLongTerm(Sps sps) {
        for (var ref : header.longTermRefs) {
            if (ref.usedByCurrPicLtFlag) {
                Picture picture = lookup.findLongTerm(header.nal.layerId(), ref.poc(poc, sps), ref.pocMask(sps));
                candidates.add(new Entry(picture, true));
            }
        }
    }

    private void addInterLayer(int set) {
        for (var ref : header.interLayerRefs) {
            if (ref.set() == set) {
                candidates.add(new Entry(lookup.find(ref.layerId(), poc), true));
            }
        }
    }

    private RefPicList select(int[] listEntries, int count) {
        Picture[] pictures = new Picture[count];
        boolean[] longTerm = new boolean[count];
        for (int i = 0; i < count; i++) {
            Entry entry = candidates.get((listEntries.length > 0 ? listEntries[i] : i) % candidates.size());
            pictures[i] = entry.picture;
            longTerm[i] = entry.longTerm;
        }
        return new RefPicList(pictures, longTerm);
    }
}
