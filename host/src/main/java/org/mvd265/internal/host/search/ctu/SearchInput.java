package org.mvd265.internal.host.search.ctu;

import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Slice;
import org.mvd265.internal.host.rules.PictureRules;

/**
 * What the search of one picture reads.
 *
 * @param source padded to the coded size
 * @param target the same as it is to be coded, which is after any temporal filter
 * @param roundedTarget that at 8 bits
 * @param picture the slice's picture, which the search reconstructs into
 * @param rendering present if depth is to be coded for its effect on rendered views
 */
public record SearchInput(
        Slice slice,
        Frame source,
        Frame target,
        Frame roundedTarget,
        Canvas picture,
        StartVectors startVectors,
        Guidance guidance,
        QualityMap quality,
        PictureRules rules,
        @Nullable Rendering rendering) {}
