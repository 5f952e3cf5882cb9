package org.mvd265.internal.workflow.mux;

import java.nio.file.Path;
import java.util.Locale;

/** The kinds of file that hold a stream, each named by its ending. */
public enum Container {
    /** An Annex B byte stream. */
    HEVC,
    MP4,
    MOV;

    /** By the name's ending. Any other name is a raw stream. */
    public static Container of(Path path) {
        String name = path.toString().toLowerCase(Locale.ROOT);
        return name.endsWith(".mov") ? MOV : name.endsWith(".mp4") || name.endsWith(".m4v") ? MP4 : HEVC;
    }
}
