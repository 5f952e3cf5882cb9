package org.mvd265.internal.core.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mvd265.internal.core.header.ShortTermRps;
import org.mvd265.internal.core.header.SliceHeader;
import org.mvd265.internal.core.header.Sps;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.RefPicList;

/** Reference picture list construction, with the inter-layer references of Annex F. */
public final class RefPicLists {
    private RefPicLists() {}

    private record Entry(Picture picture, boolean longTerm) {}

    /** RefPicList0 and RefPicList1 of a slice of the picture with order count {@code poc}. */
    public static RefPicList[] build(SliceHeader header, Sps sps, int poc, PictureLookup lookup) {
        RefPicList[] lists = {RefPicList.EMPTY, RefPicList.EMPTY};
        for (int list = 0; list < header.sliceType.listCount(); list++) {
            List<Entry> candidates = new ArrayList<>();
            candidates.addAll(shortTerm(header, list, poc, lookup));
            candidates.addAll(interLayer(header, list, poc, lookup));
            candidates.addAll(shortTerm(header, 1 - list, poc, lookup));
            candidates.addAll(longTerm(header, sps, poc, lookup));
            candidates.addAll(interLayer(header, 1 - list, poc, lookup));
            lists[list] = select(candidates, header.listEntries[list], header.numRefIdxActive(list));
        }
        return lists;
    }

    /** Side 0 is before the current picture, side 1 after it. */
    private static List<Entry> shortTerm(SliceHeader header, int side, int poc, PictureLookup lookup) {
        ShortTermRps rps = header.shortTermRps;
        return IntStream.range(0, rps.size())
                .filter(i -> rps.usedByCurrPic(i) && (rps.deltaPoc(i) < 0 ? 0 : 1) == side)
                .mapToObj(i -> new Entry(lookup.find(header.nal.layerId(), poc + rps.deltaPoc(i)), false))
                .toList();
    }

    private static List<Entry> longTerm(SliceHeader header, Sps sps, int poc, PictureLookup lookup) {
        return header.longTermRefs.stream()
                .filter(ref -> ref.usedByCurrPicLtFlag)
                .map(ref -> lookup.findLongTerm(header.nal.layerId(), ref.poc(poc, sps), ref.pocMask(sps)))
                .map(picture -> new Entry(picture, true))
                .toList();
    }

    private static List<Entry> interLayer(SliceHeader header, int set, int poc, PictureLookup lookup) {
        return header.interLayerRefs.stream()
                .filter(ref -> ref.set() == set)
                .map(ref -> new Entry(lookup.find(ref.layerId(), poc), true))
                .toList();
    }

    private static RefPicList select(List<Entry> candidates, int[] listEntries, int count) {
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
