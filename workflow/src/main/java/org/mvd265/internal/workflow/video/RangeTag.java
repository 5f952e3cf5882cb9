package org.mvd265.internal.workflow.video;

/** Whether coded video says that its luma spans 16 to 235. */
public enum RangeTag {
    /** It says otherwise, or nothing, or is no coded video. */
    NONE,
    /** H.264 or HEVC that says nothing, which is also how x264 writes limited range. */
    IMPLIED,
    LIMITED
}
