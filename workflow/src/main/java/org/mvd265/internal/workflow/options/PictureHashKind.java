package org.mvd265.internal.workflow.options;

/** The hash that follows each picture in the stream. */
public enum PictureHashKind {
    NONE,
    MD5
}
