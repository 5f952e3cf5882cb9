package org.mvd265.api.encode;

/** The kind of stream. */
public enum StreamFormat {
    /** Any number of views, each with depth. */
    HEVC_3D,
    /** Texture views alone. With one view, this is plain HEVC. */
    MV_HEVC
}
