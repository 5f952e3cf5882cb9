package org.mvd265.internal.core.reference;

import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.picture.Picture;

/** Finds the decoded pictures that a slice refers to. */
@FunctionalInterface
public interface PictureLookup {
    /** The picture of a layer with a picture order count; throws if there is none. */
    Picture find(int layerId, int poc);

    /** The reference picture of a layer whose picture order count matches in the bits of {@code pocMask}. */
    default Picture findLongTerm(int layerId, int poc, int pocMask) {
        return find(layerId, poc);
    }

    /** As {@link #find}, for a picture that the slice can do without. */
    default @Nullable Picture findIfKept(int layerId, int poc) {
        return find(layerId, poc);
    }
}
