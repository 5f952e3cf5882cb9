package org.mvd265.internal.host.rules;

import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.picture.PartMode;

/** What the search may try for one coding unit. Rules only ever take away. Reusable. */
public final class Allowance {
    /** Whether the unit may be divided into four. */
    public boolean split;

    /** Whether it may be coded undivided. If a rule has also ruled out the split, it is. */
    public boolean whole;

    /** Whether it may have more than one prediction block. */
    public boolean partitions;

    /** If set, an undivided unit is inter predicted in these two blocks, whatever else is allowed. */
    public @Nullable PartMode onlyPartition;

    /** Whether it may search for motion or use intra prediction, rather than only skip and merge. */
    public boolean search;

    /** Whether a merge candidate may be followed by a residual. */
    public boolean mergeResidual;

    /** In samples. */
    public int searchRange;

    public void reset(int range) {
        split = true;
        whole = true;
        partitions = true;
        onlyPartition = null;
        search = true;
        mergeResidual = true;
        searchRange = range;
    }
}
