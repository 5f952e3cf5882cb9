package org.mvd265.api.media;

import org.jspecify.annotations.Nullable;

/** The static metadata of HDR video. A part that is not stated is null. */
public record HdrDescription(
        @Nullable MasteringDisplay masteringDisplay,
        @Nullable ContentLight contentLight,
        @Nullable AmbientViewing ambientViewing) {
    public static final HdrDescription NONE = new HdrDescription(null, null, null);

    /** Takes from another whatever this one lacks. */
    public HdrDescription or(HdrDescription other) {
        return new HdrDescription(
                masteringDisplay != null ? masteringDisplay : other.masteringDisplay,
                contentLight != null ? contentLight : other.contentLight,
                ambientViewing != null ? ambientViewing : other.ambientViewing);
    }
}
