package org.mvd265.internal.core.header;

import java.util.Arrays;

/** What a VPS says of one layer. Other layers are named by their index in the VPS. */
public final class VpsLayer {
    /** Indices into {@link #scalabilityId}. */
    public static final int DEPTH = 0;

    public static final int VIEW_ORDER = 1;
    public static final int SPATIAL = 2;

    static final int SCALABILITY_TYPES = 16;

    public int layerIdInNuh;
    public final int[] scalabilityId = new int[SCALABILITY_TYPES];

    /** Bit j is set if this layer predicts directly from layer j. */
    public long directDependencyFlags;

    /** Per reference layer. */
    public final int[] directDependencyType = new int[Vps.MAX_LAYERS];

    /** Per reference layer. */
    public final int[] maxTidIlRefPicsPlus1 = new int[Vps.MAX_LAYERS];

    public int subLayersMaxMinus1;
    public int repFormatIdx;
    public boolean pocLsbNotPresentFlag;

    public VpsLayer() {
        Arrays.fill(maxTidIlRefPicsPlus1, SubLayerOrdering.MAX_SUB_LAYERS);
    }

    public boolean isDepth() {
        return scalabilityId[DEPTH] != 0;
    }

    public int viewOrderIdx() {
        return scalabilityId[VIEW_ORDER];
    }

    public boolean dependsOn(int layerIdx) {
        return (directDependencyFlags >>> layerIdx & 1) != 0;
    }
}
